import numpy as np


def fbcsp_features(trial):
    """Each band's covariance, with the whole trial filtered and then cut to the model's span."""
    first, end = MODEL["feature_span"].astype(int)
    bands, trial = zip(MODEL["feature_lows"], MODEL["feature_highs"]), complete(trial)
    passed = [zero_phase(trial, butterworth(*band, MODEL["feature_rate"])) for band in bands]
    return np.array([covariance_features(X[:, first:end]) for X in passed])


def fbcsp_transform(covariances):
    """Bands x filters: the log power that each common spatial pattern lets through."""
    return np.log(np.maximum((MODEL["filters"] @ covariances * MODEL["filters"]).sum(2), 1e-12))
