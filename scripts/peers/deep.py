"""DINOv2 and ResNet in PyTorch, and a logistic probe on DINOv2's pooled features."""
import gzip
import hashlib
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image

from clock import least

MEAN, DEVIATION = np.array([0.485, 0.456, 0.406], "f4"), np.array([0.229, 0.224, 0.225], "f4")


@cache
def dinov2(weights):
    from safetensors.torch import load_file
    from transformers import Dinov2Config, Dinov2Model

    network = Dinov2Model(Dinov2Config(hidden_size=384, num_attention_heads=6, image_size=518))
    return Dinov2Model.from_pretrained(None, config=network.config, state_dict=load_file(weights)).eval()


def resnet18(weights):
    import torch
    from safetensors.torch import load_file
    from torchvision import models

    network = models.resnet18()
    network.load_state_dict(load_file(weights))
    return torch.nn.Sequential(*list(network.children())[:-2]).eval()


def run(network, images):
    """The whole of each picture, stretched to 224 x 224."""
    import torch

    resized = np.stack([image.convert("RGB").resize((224, 224), Image.BICUBIC) for image in images])
    with torch.inference_mode():
        return network(torch.from_numpy((resized / np.float32(255) - MEAN) / DEVIATION).permute(0, 3, 1, 2).contiguous())


def embeddings(name, weights, paths):
    """Pictures x rows x channels: positions on a grid of at most 8 x 8, and then any class token."""
    images = [Image.open(path) for path in paths]
    if name == "resnet18":
        return {"values": run(resnet18(weights), images).flatten(2).transpose(1, 2).numpy()}
    tokens = run(dinov2(weights), images).last_hidden_state.numpy()
    positions = tokens[:, 1:].reshape(-1, 8, 2, 8, 2, 384).mean((2, 4)).reshape(-1, 64, 384)
    return {"values": np.concatenate([positions, tokens[:, :1]], 1)}


def extraction(weights, paths, threads):
    """From files to tokens, with the network already loaded, at the better of two batch sizes."""
    import torch

    torch.set_num_threads(threads)
    network = dinov2(weights)
    run(network, [Image.open(paths[0])])

    def work(batch):
        for start in range(0, len(paths), batch):
            run(network, [Image.open(path) for path in paths[start : start + batch]])

    return {"seconds": min(least(1, lambda: work(batch))[0] for batch in (1, 8))}


def pooled(X, weights, folder):
    """The class token, and the mean of the positions. Each picture's are kept in `folder`, for the next row."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    paths = [Path(folder, hashlib.sha256(pixels.tobytes()).hexdigest() + ".npy") for pixels in X]
    for pixels, path in zip(X, paths):
        if not path.exists():
            tokens = run(dinov2(weights), [Image.fromarray(pixels)]).last_hidden_state[0].numpy()
            np.save(path, np.concatenate([tokens[0], tokens[1:].mean(0)]))
    return np.stack([np.load(path) for path in paths])


def probe(dataset, weights, folder, tests=None):
    """C is tuned by cross-validation in the training part. `tests` are the folds of a dataset with no test part."""
    from sklearn.linear_model import LogisticRegression
    from sklearn.model_selection import GridSearchCV
    from sklearn.pipeline import make_pipeline
    from sklearn.preprocessing import StandardScaler

    data = np.load(dataset)
    parts = [""] if tests else ["_train", "_test"]
    X, y = (np.concatenate([data[name + part] for part in parts]) for name in "Xy")
    features = pooled(X.astype("u1"), weights, folder)

    def score(Z, test):
        train = np.setdiff1d(np.arange(len(y)), test)
        model = make_pipeline(StandardScaler(), LogisticRegression(max_iter=2000))
        search = GridSearchCV(model, {"logisticregression__C": np.logspace(-4, 2, 7)}, cv=5)
        return search.fit(Z[train], y[train]).score(Z[test], y[test])

    tests = tests or [np.arange(len(data["y_train"]), len(y))]
    views = {"probe": features[:, :384], "probe with the mean position": features}
    return {"scores": {name: np.mean([score(Z, test) for test in tests]) for name, Z in views.items()}}


def load(source):
    if source.endswith(".npz"):
        data = np.load(source)
        return [(data[f"X_{part}"], data[f"y_{part}"].ravel()) for part in ("train", "test")]
    read = lambda name, offset: np.frombuffer(gzip.open(f"{source}/{name}-ubyte.gz").read(), "u1", offset=offset)
    return [(read(f"{part}-images-idx3", 16).reshape(-1, 28, 28), read(f"{part}-labels-idx1", 8)) for part in ("train", "t10k")]


def first(y, count):
    return np.sort(np.concatenate([np.flatnonzero(y == label)[:count] for label in np.unique(y)]))


def subset(source, out, pool, tested, drawn=None, flipped=0, seed=0):
    """An NPZ of the first `pool` training and `tested` test pictures of each class; or of `drawn` of that pool."""
    (X, y), (X_test, y_test) = load(source)
    random = np.random.default_rng(seed)
    train, test = first(y, pool), first(y_test, tested)
    if drawn:
        train = random.permutation(train)
        train = train[first(y[train], drawn)]
    labels = y[train].copy()
    wrong = random.permutation(len(train))[: round(flipped * len(train))]
    labels[wrong] = 1 - labels[wrong]
    np.savez(out, X_train=X[train], y_train=labels, X_test=X_test[test], y_test=y_test[test])
    return {"flipped": wrong}
