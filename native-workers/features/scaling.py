import numpy as np


def scaled(X):
    """Fills missing values with the training mean and scales, as samples x entries."""
    X = np.where(np.isnan(X), MODEL["fill"], X).reshape(len(X), -1)
    spread = X.std(1, keepdims=True)  # if by_sample
    return (X - X.mean(1, keepdims=True)) / np.where(spread > 0, spread, np.inf)  # if by_sample
    return (X - MODEL["centre"].ravel()) * MODEL["factor"].ravel()  # unless by_sample
