"""Classifies matrices with an exported model, using NumPy alone (and SciPy for MAT files).

    python3 predict.py model.npz samples.npz

Either file may be a .mat instead. Prints labels, scores and probabilities as JSON.
"""
import json
import sys

import numpy as np


def load(path):
    if not path.endswith(".mat"):
        return dict(np.load(path))
    from scipy.io import loadmat

    return loadmat(path, simplify_cells=True)


def decide(model, X):
    """The decision value of each pair of classes: samples x pairs."""
    fill, centre, factor = (np.ravel(model[name]) for name in ("fill", "centre", "factor"))
    pairs = np.size(model["b"])
    X = np.asarray(X, dtype=float).reshape(-1, fill.size)
    X = np.where(np.isnan(X), fill, X)
    if model["scale"] == "sample":
        X = (X - X.mean(1, keepdims=True)) / np.maximum(X.std(1, keepdims=True), 1e-300)
    if model["kind"] == "linear":  # W and b already hold any entry or global scaling.
        return X @ np.reshape(model["W"], (pairs, -1)).T + model["b"]

    X = (X - centre) * factor
    if model["kind"] == "filters":
        channels = round(fill.size**0.5)
        F = np.reshape(model["filters"], (pairs, -1, channels))
        power = np.einsum("pki,nij,pkj->npk", F, X.reshape(-1, channels, channels), F, optimize=True)
        return (np.log(np.maximum(power, 1e-12)) * model["weights"]).sum(2) + model["b"]

    S = np.reshape(model["support"], (-1, fill.size))
    if model["kind"] == "poly":
        K = (model["gamma"] * X @ S.T + model["offset"]) ** model["degree"]
    else:
        K = np.exp(-model["gamma"] * ((X**2).sum(1)[:, None] + (S**2).sum(1) - 2 * X @ S.T))
    return K @ np.reshape(model["coefficients"], (pairs, -1)).T + model["b"]


def predict(model, X):
    decisions = decide(model, X)
    classes = np.asarray(model["classes"])
    against = np.full((len(decisions), len(classes)), -np.inf)
    pairs = np.reshape(model["pairs"], (-1, 2)).astype(int)
    for (first, second), odds in zip(pairs, (decisions * model["slope"]).T):
        against[:, first] = np.logaddexp(against[:, first], odds)
        against[:, second] = np.logaddexp(against[:, second], -odds)
    logits = -np.logaddexp(0, against)
    shares = model["priors"] * np.exp(logits - logits.max(1, keepdims=True))
    return {
        "labels": classes[against.argmin(1)],
        "scores": decisions[:, 0] if len(classes) == 2 else -against,
        "probabilities": shares / shares.sum(1, keepdims=True),
    }


if __name__ == "__main__":
    result = predict(load(sys.argv[1]), load(sys.argv[2])["X"])
    print(json.dumps({name: values.tolist() for name, values in result.items()}))
