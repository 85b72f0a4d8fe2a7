import numpy as np


def cca_features(trial):
    """Sub-bands x flickers: the squared canonical correlation with each flicker's sines and cosines."""
    rate, lows, trial = MODEL["feature_rate"], MODEL["feature_lows"], complete(trial)
    angles = 2 * np.pi * np.outer(np.arange(1, len(lows) + 1), np.arange(trial.shape[1])) / rate
    waves = [row_basis(np.vstack([np.sin(f * angles), np.cos(f * angles)])) for f in MODEL["feature_frequencies"]]
    passed = [row_basis(zero_phase(trial - trial[:, :1], butterworth(low, MODEL["feature_high"], rate))) for low in lows]
    return np.array([[np.linalg.norm(X @ wave.T, 2) ** 2 for wave in waves] for X in passed])


def row_basis(X):
    """Orthonormal rows that span those of X, less their means. Directions with no variance are zeros."""
    _, values, rows = np.linalg.svd(X - X.mean(1, keepdims=True), full_matrices=False)
    return rows * (values**2 > 1e-7 * values[0] ** 2)[:, None]
