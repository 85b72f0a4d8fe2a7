"""scikit-learn's sigmoid calibration, and the calibration error of anyone's probabilities."""
import numpy as np
from sklearn.calibration import CalibratedClassifierCV
from sklearn.model_selection import GridSearchCV, StratifiedKFold, StratifiedShuffleSplit
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import LinearSVC


def error(stated, truth):
    """Over ten bins of equal width: the mean gap between the stated probability and how often it came true."""
    stated, bins = np.array(stated), np.minimum((10 * np.array(stated)).astype(int), 9)
    return {"error": np.abs(np.bincount(bins, stated - truth)).sum() / len(stated)}


def sigmoid(dataset, folder, seed):
    """A tuned linear SVM on ten stratified 70/30 splits. Each split is also saved in `folder`, as train-N and test-N."""
    file = np.load(dataset)
    X, y = file["X"].astype(float), (file["y"] == np.unique(file["y"])[1]).astype(int)
    flat, stated, truth = X.reshape(len(X), -1), [], []
    svm = make_pipeline(StandardScaler(), GridSearchCV(LinearSVC(dual=False), {"C": 10.0 ** np.arange(-3, 1)}, cv=3))
    model = CalibratedClassifierCV(svm, method="sigmoid", cv=StratifiedKFold(5, shuffle=True, random_state=seed))
    for at, (train, test) in enumerate(StratifiedShuffleSplit(10, test_size=0.3, random_state=seed).split(X, y)):
        np.savez(f"{folder}/train-{at}.npz", X=X[train], y=y[train])
        np.savez(f"{folder}/test-{at}.npz", X=X[test])
        stated.extend(model.fit(flat[train], y[train]).predict_proba(flat[test])[:, 1])
        truth.extend(y[test])
    return {"truth": truth, **error(stated, truth)}
