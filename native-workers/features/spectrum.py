import numpy as np
from scipy.signal import welch


def spectrum_features(trial):
    """Channels x frequencies: the logarithm of Welch's power density, from half-overlapping Hann segments."""
    rate, length = 1, min(trial.shape[1], 64)  # unless feature_rate
    rate = MODEL["feature_rate"]  # if feature_rate
    length = min(trial.shape[1], max(int(rate + 0.5), 8))  # if feature_rate
    _, power = welch(complete(trial), rate, "hann", length)
    power = power[:, np.rint(MODEL["frequencies"] * length / rate).astype(int)]
    if not power.any():
        return np.full(power.shape, np.nan)
    return np.log(np.maximum(power, 1e-14 * power.max()))
