import numpy as np
from pathlib import Path


def load_model():
    with np.load(Path(__file__).with_name("weights.npz")) as file:
        return {name: array.item() if array.ndim == 0 else array for name, array in file.items()}


def predict(data, *details, **named_details):
    """The label of each sample."""
    return classify(data, *details, **named_details)["labels"]


def classify(data, *details, **named_details):
    """Each sample's label, score and probabilities. The columns follow MODEL["classes"]."""
    X = READER(data, *details, **named_details)
    X = np.array([FEATURES(sample) for sample in X])  # if FEATURES
    check_session(X)  # if aligned
    MODEL.update(LEARN(X))  # if LEARN
    X = np.array([TRANSFORM(sample) for sample in X])  # if TRANSFORM
    X = X - np.nanmean(X, 0)  # if centred
    return couple(DECISIONS(scaled(X)))


def from_matrices(X):
    """One matrix or a stack of them, as samples x rows x columns."""
    X = np.asarray(X, dtype=float)
    rows, columns = MODEL["shape"]
    if X.ndim not in (2, 3) or X.shape[-2:] != (rows, columns):
        raise ValueError(f"The model takes samples x {rows} x {columns} values, not {X.shape}. See README.md.")
    return X.reshape(-1, rows, columns)


def from_vectors(values):
    """Fills each sample's matrix from samples x values, and pads it with zeros."""
    rows, columns = MODEL["shape"]
    values = np.pad(values, [(0, 0), (0, rows * columns - values.shape[1])])
    return values.reshape(-1, rows, columns)  # unless by_columns
    return values.reshape(-1, columns, rows).swapaxes(1, 2)  # if by_columns


def from_array(X):
    """Samples as the dataset holds them, or as the arrays that it was imported from did."""
    X = np.asarray(X, dtype=float)
    if X.shape[1:] == tuple(MODEL["array_shape"]):  # if array_shape
        return from_vectors(X.reshape(len(X), -1))  # if array_shape
    return from_matrices(X)


def positions_of(wanted, given, key):
    """Where each of the model's names stands among those given: spelled the same, or alone in having the same key."""
    given, found = [str(name) for name in given], []
    keys = [key(name) for name in given]
    for name in wanted:
        if name not in given and keys.count(key(name)) != 1:
            raise ValueError(f"The model needs {name}, but the data have: {', '.join(given)}.")
        found.append(given.index(name) if name in given else keys.index(key(name)))
    return found
