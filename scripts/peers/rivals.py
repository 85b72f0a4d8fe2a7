"""The field's pipelines for each paradigm, from MNE, pyRiemann and scikit-learn, on a dataset that we exported as NPZ."""
import numpy as np
from scipy.signal import butter, sosfiltfilt
from sklearn.cross_decomposition import CCA
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import balanced_accuracy_score, roc_auc_score
from sklearn.pipeline import make_pipeline


def band_pass(X, low, high, rate):
    return sosfiltfilt(butter(4, (low, high), "band", fs=rate, output="sos"), X)


def scored(y, tests, decide):
    """Means over the folds, of two classes. `decide(train, test)` gives the test trials' scores."""
    folds = [(y[test], decide(np.setdiff1d(np.arange(len(y)), test), test)) for test in tests]
    return {
        "auc": np.mean([roc_auc_score(truth, scores) for truth, scores in folds]),
        "balancedAccuracy": np.mean([balanced_accuracy_score(truth, scores > 0) for truth, scores in folds]),
    }


def load(path):
    file = np.load(path)
    return file["X"].astype(float), file["y"] == np.unique(file["y"])[1]


def fbcsp(path, tests, rate):
    import mne

    mne.set_log_level("ERROR")
    X, y = load(path)
    bands = [band_pass(X, low, low + 4, rate) for low in range(8, 32, 4)]

    def decide(train, test):
        csp = mne.decoding.CSP(4, reg="oas", cov_est="epoch", log=True, rank="full")
        Z = np.hstack([csp.fit(band[train], y[train]).transform(band) for band in bands])
        return LogisticRegression(tol=1e-8, max_iter=1000).fit(Z[train], y[train]).decision_function(Z[test])

    return scored(y, tests, decide)


def xdawn(path, tests, balanced=False):
    from pyriemann.estimation import XdawnCovariances
    from pyriemann.tangentspace import TangentSpace

    X, y = load(path)
    pipeline = make_pipeline(
        XdawnCovariances(min(4, X.shape[1] // 2), estimator="oas"),
        TangentSpace(),
        LogisticRegression(tol=1e-8, max_iter=1000, class_weight="balanced" if balanced else None),
    )
    return scored(y, tests, lambda train, test: pipeline.fit(X[train], y[train]).decision_function(X[test]))


def fbcca(path, tests, rate, frequencies, harmonics, high):
    X, y = load(path)
    t = np.arange(X.shape[-1]) / rate

    def correlation(trial, frequency):
        angles = 2 * np.pi * frequency * np.outer(t, np.arange(1, harmonics + 1))
        first, second = CCA(1, max_iter=5000, tol=1e-10).fit_transform(trial.T, np.hstack([np.sin(angles), np.cos(angles)]))
        return np.corrcoef(first.ravel(), second.ravel())[0, 1]

    scores = np.zeros(len(X))
    for n in range(1, harmonics + 1):
        for at, trial in enumerate(band_pass(X, n * min(frequencies) - 2, high, rate)):
            scores[at] += (n**-1.25 + 0.25) * np.diff([correlation(trial, each) ** 2 for each in frequencies])[0]
    return scored(y, tests, lambda _, test: scores[test])
