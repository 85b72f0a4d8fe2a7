import numpy as np


def linear_decisions(X):
    """<W, X> + b for each pair of classes, as samples x pairs."""
    return X @ MODEL["W"].reshape(len(MODEL["b"]), -1).T + MODEL["b"]


def rbf_decisions(X):
    """A weighted sum of Gaussians around the support vectors, as samples x pairs of classes."""
    S = MODEL["support"].reshape(-1, X.shape[1]).astype(float)
    distances = (X**2).sum(1)[:, None] + (S**2).sum(1) - 2 * X @ S.T
    return np.exp(-MODEL["gamma"] * distances) @ MODEL["coefficients"].T + MODEL["b"]


def poly_decisions(X):
    """A weighted sum of polynomials in the products with the support vectors, as samples x pairs of classes."""
    S = MODEL["support"].reshape(-1, X.shape[1]).astype(float)
    return (MODEL["gamma"] * X @ S.T + MODEL["offset"]) ** MODEL["degree"] @ MODEL["coefficients"].T + MODEL["b"]


def filters_decisions(X):
    """A weighted sum of the log powers that spatial filters let through, as samples x pairs of classes."""
    F = MODEL["filters"]
    power = np.einsum("pki,nij,pkj->npk", F, X.reshape(len(X), F.shape[2], -1), F, optimize=True)
    return (np.log(np.maximum(power, 1e-12)) * MODEL["weights"]).sum(2) + MODEL["b"]
