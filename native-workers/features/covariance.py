import numpy as np


def covariance_features(trial):
    """Channels x channels, shrunk by the oracle approximating rule (Chen et al. 2010)."""
    trial = complete(trial)
    channels, times = trial.shape
    centred = trial - trial.mean(1, keepdims=True)
    C = centred @ centred.T / times
    variance, mean_square = np.trace(C) / channels, np.mean(C**2)
    denominator = (times + 1) * (mean_square - variance**2 / channels)
    share = min((mean_square + variance**2) / denominator, 1) if denominator > 0 else 1
    return (1 - share) * C + share * variance * np.eye(channels)


def covariance_transform(C):
    """Into the tangent space at the training mean."""
    return matrix_logarithm(MODEL["whitener"] @ C @ MODEL["whitener"])


def covariance_learn(covariances):
    """The inverse square root of their log-Euclidean mean."""
    mean = np.mean([matrix_logarithm(C) for C in covariances if C.any()], 0)
    return {"whitener": matrix_function(mean, lambda values: np.exp(-values / 2))}


def covariance_recentre(C):
    return MODEL["whitener"] @ C @ MODEL["whitener"]
