"""From EDF files to a cross-validated score. Timed from outside, as a whole process."""
import mne
import numpy as np

import pipelines


def score(paths, band, window):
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
    return {"value": pipelines.evaluate("tangent", X, labels, tests)["auc"]}
