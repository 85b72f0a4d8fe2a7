"""Peers and damaged copies for the tasks in data/eeg/trials. Each is scored leaving one run out."""
import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline

from eeg_features import BANDS
from rivals import band_pass, scored


def load(path):
    """The trials in microvolts, their labels, each run's trials, the rate, and the column of the event."""
    file = np.load(path)
    runs = [np.flatnonzero(file["group"] == run) for run in np.unique(file["group"])]
    rate = float(file["rate"])
    return file["X"] * float(file["unit"]), file["y"] == 1, runs, rate, round(-float(file["tmin"]) * rate)


def tangent(path, bank=False):
    """pyRiemann's tangent space from 0.5 to 3.5 s, at 8 to 30 Hz or in the filter bank's bands; logistic regression."""
    from pyriemann.estimation import Covariances
    from pyriemann.tangentspace import TangentSpace

    X, y, runs, rate, event = load(path)
    window = slice(event + round(0.5 * rate), event + round(3.5 * rate))
    views = [Covariances("oas").transform(band_pass(X, *band, rate)[..., window]) for band in (BANDS if bank else [(8, 30)])]

    def decide(train, test):
        Z = np.hstack([TangentSpace().fit(C[train]).transform(C) for C in views])
        return LogisticRegression(max_iter=1000).fit(Z[train], y[train]).decision_function(Z[test])

    return scored(y, runs, decide)


def erp_tangent(path):
    """The class means stacked above each trial, in pyRiemann's tangent space; logistic regression with class weights."""
    from pyriemann.estimation import ERPCovariances
    from pyriemann.tangentspace import TangentSpace

    X, y, runs, _, event = load(path)
    X = X[..., event:]
    model = make_pipeline(ERPCovariances(estimator="oas"), TangentSpace(), LogisticRegression(max_iter=1000, class_weight="balanced"))
    return scored(y, runs, lambda train, test: model.fit(X[train], y[train]).decision_function(X[test]))


def mean_over(peer, paths):
    """The mean scores of a function above, in one process: loading pyRiemann takes longer than a task."""
    scores = [globals()[peer](path) for path in paths]
    return {metric: np.mean([each[metric] for each in scores]) for metric in scores[0]}


def with_blinks(path, out, share, seed):
    """A copy with one simulated blink in that share of the trials: 150 microvolts at the forehead, for about 0.3 s."""
    file = dict(np.load(path))
    X, random = load(path)[0], np.random.default_rng(seed)
    reach = {"FP": 1, "AF": 0.7, "TP": -0.3, "FC": 0.2, "FT": 0.2, "F": 0.4, "C": 0.1}
    names = [name.upper() for name in file["channels"]]
    pattern = [next((gain for row, gain in reach.items() if name.startswith(row)), 0.03) for name in names]
    times = np.arange(X.shape[-1]) / float(file["rate"])
    for trial in random.permutation(len(X))[: round(share * len(X))]:
        X[trial] += 150 * np.outer(pattern, np.exp(-0.5 * ((times - random.uniform(0, times[-1])) / 0.06) ** 2))
    np.savez(out, **file | {"X": X.astype(np.float32), "unit": 1})


def copy_with_blinks(paths, copies, share, seed):
    for path, out in zip(paths, copies):
        with_blinks(path, out, share, seed)
    return {}
