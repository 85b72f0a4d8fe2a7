"""Single fits by NumPy and scikit-learn. Each gives its `seconds`, and the objective or score reached as `value`."""
import numpy as np
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

import pipelines
import problems
import solvers
from clock import least


def hl_smm(name, solver, repeats, rank, beta, sigma):
    X, y = problems.load(name)
    seconds, (W, b, _) = least(repeats, lambda: getattr(solvers, solver)(X, y, rank, beta, sigma))
    return {"seconds": seconds, "value": solvers.objective(X, y, W, b, beta, sigma)}


def hinge(name, repeats, cost, nuclear, tolerance):
    X, y = problems.load(name)
    seconds, (W, b, _) = least(repeats, lambda: solvers.convex_smm(X, y, cost, nuclear, gap=tolerance))
    loss = np.maximum(1 - y * solvers.scores(X, W, b), 0).sum()
    return {"seconds": seconds, "value": np.sum(W**2) / 2 + nuclear * np.linalg.norm(W, "nuc") + cost * loss}


def grey_parts(path):
    file = np.load(path)
    luma = np.array([0.299, 0.587, 0.114])
    return [(file[f"X_{part}"] @ luma, file[f"y_{part}"] == file["y_train"].max()) for part in ("train", "test")]


def tuned_linear(path):
    (train, y), (test, truth) = grey_parts(path)
    seconds, scores = least(1, lambda: pipelines.PEERS["linear"](train, y, test))
    return {"seconds": seconds, "value": np.mean((scores > 0) == truth)}


def rbf(path, cost, gamma):
    (train, y), (test, truth) = [(X.reshape(len(X), -1), y) for X, y in grey_parts(path)]
    scaler = StandardScaler().fit(train)
    train, test = scaler.transform(train), scaler.transform(test)
    seconds, model = least(1, lambda: SVC(C=cost, gamma=gamma).fit(train, y))
    return {"seconds": seconds, "value": model.score(test, truth)}
