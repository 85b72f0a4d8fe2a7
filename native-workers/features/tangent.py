import numpy as np


def matrix_function(C, function):
    """Applies a function to the eigenvalues of a symmetric matrix."""
    values, vectors = np.linalg.eigh(C)
    return (vectors * function(values)) @ vectors.T


def matrix_logarithm(C):
    """That of a flat trial's covariance, all zeros, is taken as zero."""
    if not C.any():
        return C
    return matrix_function(C, lambda values: np.log(np.maximum(values, 1e-8 * values.max())))


def inverse_root(C, share=0):
    """(C + ridge)^-1/2, with a ridge of that share of the mean variance. Directions with no variance become zero."""
    ridge = share * np.trace(C) / len(C)
    return matrix_function(C, lambda values: np.where(values + ridge > 0, values + ridge, np.inf) ** -0.5)
