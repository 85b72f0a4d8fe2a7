import numpy as np


def filter_bank_features(trial):
    return band_covariances(trial)


def filter_bank_transform(covariances):
    """Each band's covariance, less the trial's overall power, whitened and shrunk; their logarithms side by side."""
    _, channels, _ = covariances.shape
    A = covariances + MODEL["ridge"][:, None, None] * np.eye(channels)
    A /= np.sum(A * MODEL["precision"]) / (len(A) * channels) or 1
    whitened = MODEL["whitener"] @ A @ MODEL["whitener"]
    return np.hstack([matrix_function(C, lambda values: np.log(0.9 * np.maximum(values, 0) + 0.1)) for C in whitened])


def filter_bank_learn(covariances):
    """From trials x bands x channels x channels: each band's ridge, mean precision and whitener."""
    _, bands, channels, _ = covariances.shape
    ridge = 0.01 * np.trace(covariances.mean(0), axis1=1, axis2=2) / channels
    A = covariances + ridge[:, None, None] * np.eye(channels)
    precision = np.array([inverse_root(mean) @ inverse_root(mean) for mean in A.mean(0)])
    levels = (A * precision).sum((1, 2, 3), keepdims=True) / (bands * channels)
    whitener = np.array([inverse_root(mean) for mean in (A / levels).mean(0)])
    return {"ridge": ridge, "precision": precision, "whitener": whitener}
