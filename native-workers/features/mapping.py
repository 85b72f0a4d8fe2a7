import numpy as np


def complete(sample):
    """The sample in 32-bit precision, with each missing value replaced by the mean of its row."""
    sample = sample.astype(np.float32).astype(float)
    known = ~np.isnan(sample)
    means = np.nansum(sample, 1, keepdims=True) / np.maximum(known.sum(1, keepdims=True), 1)
    return np.where(known, sample, means)
