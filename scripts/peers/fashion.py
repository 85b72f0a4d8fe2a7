"""Fashion-MNIST in the sizes that the benchmark needs."""
import gzip

import numpy as np


def write(source, path, classes, count=None):
    """Writes an NPZ file. `classes` lists the original labels that make up each class."""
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
