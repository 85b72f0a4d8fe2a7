"""The other side of each benchmark row: `peer.py TASK ARGUMENTS-AS-JSON` prints one JSON object."""
import gzip
import json
import os
import sys
import time

import numpy as np

clock = time.process_time if os.environ.get("BENCH_CLOCK") == "cpu" else time.perf_counter


def least(repeats, work):
    seconds = []
    for _ in range(repeats):
        start = clock()
        result = work()
        seconds.append(clock() - start)
    return min(seconds), result


def blas():
    import scipy.linalg  # Loads the library that threadpoolctl looks for.
    import sklearn
    from threadpoolctl import threadpool_info

    found = next((each for each in threadpool_info() if each["internal_api"] == "openblas"), None)
    if not found:
        sys.exit("NumPy does not run on OpenBLAS here, so the peers would be too slow. Install libopenblas0.")
    return dict(found, numpy=np.__version__, sklearn=sklearn.__version__)


def hl_smm(name, solver, repeats, rank, beta, sigma):
    import problems
    import solvers

    X, y = problems.load(name)
    seconds, (W, b, _) = least(repeats, lambda: getattr(solvers, solver)(X, y, rank, beta, sigma))
    return {"seconds": seconds, "value": solvers.objective(X, y, W, b, beta, sigma)}


def hinge(name, repeats, cost, nuclear, tolerance):
    import problems
    import solvers

    X, y = problems.load(name)
    seconds, (W, b, _) = least(repeats, lambda: solvers.convex_smm(X, y, cost, nuclear, gap=tolerance))
    loss = np.maximum(1 - y * solvers.scores(X, W, b), 0).sum()
    return {"seconds": seconds, "value": np.sum(W**2) / 2 + nuclear * np.linalg.norm(W, "nuc") + cost * loss}


def grey_parts(path):
    file = np.load(path)
    luma = np.array([0.299, 0.587, 0.114])
    return [(file[f"X_{part}"] @ luma, file[f"y_{part}"] == file["y_train"].max()) for part in ("train", "test")]


def tuned_linear(path):
    import peers

    (train, y), (test, truth) = grey_parts(path)
    seconds, scores = least(1, lambda: peers.PEERS["linear"](train, y, test))
    return {"seconds": seconds, "value": np.mean((scores > 0) == truth)}


def rbf(path, cost, gamma):
    from sklearn.preprocessing import StandardScaler
    from sklearn.svm import SVC

    (train, y), (test, truth) = [(X.reshape(len(X), -1), y) for X, y in grey_parts(path)]
    scaler = StandardScaler().fit(train)
    train, test = scaler.transform(train), scaler.transform(test)
    seconds, model = least(1, lambda: SVC(C=cost, gamma=gamma).fit(train, y))
    return {"seconds": seconds, "value": model.score(test, truth)}


def edf(paths, band, window):
    """Timed from outside, as a whole process."""
    import mne
    import peers

    mne.set_log_level("ERROR")
    runs = []
    for path in paths:
        raw = mne.io.read_raw_edf(path, preload=True).filter(*band, method="iir")
        events, names = mne.events_from_annotations(raw, {"T1": 1, "T2": 2})
        last = window[1] - 1 / raw.info["sfreq"]
        runs.append(mne.Epochs(raw, events, names, window[0], last, baseline=None, preload=True))
    X = np.concatenate([run.get_data() for run in runs])
    labels = np.concatenate([run.events[:, 2] for run in runs])
    tests = np.split(np.arange(len(X)), np.cumsum([len(run) for run in runs])[:-1])
    return {"value": peers.evaluate("tangent", X, labels, tests)["auc"]}


def fashion(source, path, classes, count=None):
    """Not a peer: writes Fashion-MNIST as NPZ. `classes` lists the original labels that make up each class."""
    arrays = {}
    for part, prefix in (("train", "train"), ("test", "t10k")):
        with gzip.open(f"{source}/{prefix}-images-idx3-ubyte.gz") as file:
            X = np.frombuffer(file.read(), np.uint8, offset=16).reshape(-1, 28, 28)
        with gzip.open(f"{source}/{prefix}-labels-idx1-ubyte.gz") as file:
            labels = np.frombuffer(file.read(), np.uint8, offset=8)
        y = np.select([np.isin(labels, members) for members in classes], range(len(classes)), -1)
        kept = np.flatnonzero(y >= 0)[: count if part == "train" else None]
        arrays |= {f"X_{part}": X[kept], f"y_{part}": y[kept]}
    np.savez(path, **arrays)
    return {"bytes": 4 * (arrays["X_train"].size + arrays["X_test"].size)}


TASKS = {task.__name__: task for task in (blas, hl_smm, hinge, tuned_linear, rbf, edf, fashion)}
answer = TASKS[sys.argv[1]](**json.loads(sys.argv[2]))
print(json.dumps(answer | {"processorSeconds": time.process_time()}))
