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
