"""Reading pictures with Pillow."""
from pathlib import Path

import numpy as np
from PIL import Image


def write(source, folder, count):
    """JPEG files of 320 x 240 in class folders: the CIFAR pictures enlarged, with a camera's grain added."""
    data, random = np.load(source), np.random.default_rng(0)
    X, y = data["X_train"], data["y_train"].ravel()
    grain = random.normal(0, 5, (480, 640, 1)).astype("f4")
    for number, index in enumerate(random.permutation(len(y))[:count]):
        top, left = random.integers(240), random.integers(320)
        pixels = np.asarray(Image.fromarray(X[index]).resize((320, 240), Image.BICUBIC))
        pixels = (pixels + grain[top : top + 240, left : left + 320]).clip(0, 255).astype("u1")
        Path(folder, str(y[index])).mkdir(parents=True, exist_ok=True)
        Image.fromarray(pixels).save(Path(folder, str(y[index]), f"{number:04}.jpg"), quality=85)
    return {}


def read(folder, size, out):
    paths = sorted(Path(folder).glob("*/*.jpg"))
    X = np.stack([Image.open(path).convert("L").resize(size[::-1], Image.BILINEAR) for path in paths]).astype("f4")
    np.save(out, X)
    return {"count": len(X)}
