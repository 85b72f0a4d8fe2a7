import numpy as np


def band_covariances(trial):
    """Bands x channels x channels: X X' / q, with the whole trial filtered and then cut to the model's span."""
    first, end = MODEL["feature_span"].astype(int)  # if feature_span
    first, end = 0, trial.shape[1]  # unless feature_span
    bands, trial = MODEL["feature_bands"].reshape(-1, 2), complete(trial)
    passed = [zero_phase(trial, butterworth(*band, MODEL["feature_rate"]))[:, first:end] for band in bands]
    return np.array([X @ X.T / (end - first) for X in passed])
