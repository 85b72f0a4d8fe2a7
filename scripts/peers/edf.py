"""From EDF files to a cross-validated score. Timed from outside, as a whole process."""
import sys

import mne
import numpy as np


def trials(paths, band, window):
    """The trials, their labels, and the positions of each run's."""
    mne.set_log_level("ERROR")
    runs = []
    for path in paths:
        raw = mne.io.read_raw_edf(path, preload=True).filter(*band, method="iir")
        events, names = mne.events_from_annotations(raw, {"T1": 1, "T2": 2})
        last = window[1] - 1 / raw.info["sfreq"]
        runs.append(mne.Epochs(raw, events, names, window[0], last, baseline=None, preload=True))
    X = np.concatenate([run.get_data() for run in runs])
    labels = np.concatenate([run.events[:, 2] for run in runs])
    tests = np.split(np.arange(len(X)), np.cumsum([len(run) for run in runs])[:-1])
    return X, labels, tests


def score(**request):
    """With pyRiemann's tangent space. Each peer imports only what it needs, since that is timed too."""
    # pyRiemann loads PyTorch wherever that is installed, though this pipeline has no use for it.
    sys.meta_path.insert(0, WithoutTorch)
    from pyriemann.estimation import Covariances
    from pyriemann.tangentspace import TangentSpace
    from sklearn.linear_model import LogisticRegression
    from sklearn.model_selection import cross_val_score
    from sklearn.pipeline import make_pipeline

    X, labels, tests = trials(**request)
    folds = [(np.delete(np.arange(len(X)), test), test) for test in tests]
    model = make_pipeline(TangentSpace(), LogisticRegression())
    return {"value": cross_val_score(model, Covariances("oas").transform(X), labels, cv=folds, scoring="roc_auc").mean()}


def score_plainly(**request):
    """With a tangent space in NumPy, which spares the import of pyRiemann."""
    import pipelines

    return {"value": pipelines.evaluate("tangent", *trials(**request))["auc"]}


class WithoutTorch:
    @staticmethod
    def find_spec(name, *_):
        if name == "torch":
            raise ModuleNotFoundError(name)
