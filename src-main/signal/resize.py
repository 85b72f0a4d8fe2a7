import numpy as np


def resizing(old, new):
    """New x old weights of a triangle filter, widened when shrinking so that every pixel counts."""
    distances = np.abs(np.arange(old) + 0.5 - (np.arange(new)[:, None] + 0.5) * old / new)
    weights = np.maximum(0, 1 - distances / max(1, old / new))
    return weights / weights.sum(1, keepdims=True)
