"""MNE's decoding over time, on an NPZ of trials. Windows are means of `width` time points, `step` apart."""
import mne
import numpy as np
from mne.decoding import GeneralizingEstimator, SlidingEstimator, cross_val_multiscore
from numpy.lib.stride_tricks import sliding_window_view
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

CLASSIFIERS = {
    "shrinkage-lda": LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"),
    "linear-svm": SVC(kernel="linear", C=1, tol=1e-6),
}


def decode(path, tests, width, step, method="shrinkage-lda", generalise=True):
    """Mean AUCs over the folds: the sliding estimator's `scores`, and the generalising one's `matrix`."""
    mne.set_log_level("ERROR")
    file = np.load(path)
    X, y = sliding_window_view(file["X"].astype(float), width, -1)[:, :, ::step].mean(-1), file["y"]
    folds = [(np.setdiff1d(np.arange(len(y)), test), test) for test in tests]
    pipeline = make_pipeline(StandardScaler(), CLASSIFIERS[method])
    kinds = {"scores": SlidingEstimator} | ({"matrix": GeneralizingEstimator} if generalise else {})
    return {
        name: cross_val_multiscore(kind(pipeline, scoring="roc_auc"), X, y, cv=folds).mean(0).tolist()
        for name, kind in kinds.items()
    }
