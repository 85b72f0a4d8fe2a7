import numpy as np
from pathlib import Path


def from_photographs(pictures):
    """Each picture as the network takes it: rows x columns x 3 bytes."""
    if isinstance(pictures, (str, Path)):
        pictures = [pictures]
    are_matrices = isinstance(pictures, np.ndarray) and pictures.shape[-2:] == tuple(MODEL["shape"])  # if originals
    if not are_matrices:  # if originals
        return [original_of(picture) for picture in pictures]  # if originals
    planes = [np.dstack(np.hsplit(X, int(MODEL["feature_planes"]))) for X in from_pictures(pictures)]
    return [as_bytes(pixels) for pixels in planes]


def original_of(picture):
    """In its own colours and size. One of more than 8 bits is spread from its darkest level to its brightest."""
    if not isinstance(picture, (str, Path)):
        return as_bytes(pixels_of(picture, 0))
    from PIL import Image, ImageOps

    with Image.open(picture) as file:
        pages = []
        for page in range(MODEL.get("pages", 1)):
            file.seek(page)
            pages.append(ImageOps.exif_transpose(file))
    rows, columns = MODEL["network_shape"]
    if pages[0].mode[0] in "IF":
        pixels = np.dstack([page.convert("F").resize((columns, rows), Image.BICUBIC) for page in pages])
        return as_bytes(pixels, pixels.min(), pixels.max())
    if len(pages) > 1:
        return as_bytes(np.dstack([page.convert("L") for page in pages]), 0, 255)
    rgba = np.asarray(pages[0].convert("RGBA"), dtype=float)
    return as_bytes(255 + (rgba[..., :3] - 255) * rgba[..., 3:] / 255, 0, 255)


def as_bytes(pixels, black=None, white=None):
    """With no range given, white is 1 or 255 where the values fit that. Planes take turns at red, green and blue."""
    if black is None:
        black, white = np.nanmin(pixels), np.nanmax(pixels)
        if black >= 0 and (white <= 1 or white <= 255 and (white > 16 or not np.any(pixels % 1 > 0))):
            black, white = 0, 255 if white > 1 else 1
    levels = np.nan_to_num((pixels - black) * 255 / ((white - black) or 1))
    count = levels.shape[2]
    colours = [levels[..., colour::3].sum(2) / max(1, -((colour - count) // 3)) for colour in range(3)]
    return np.rint(np.dstack(colours if count > 1 else colours[:1] * 3)).clip(0, 255).astype(np.uint8)


def deep_features(pixels):
    """Positions x channels, from the pretrained network."""
    return open_network().run(None, {"pixels": pixels[None]})[0][0].astype(float)


def open_network():
    import onnxruntime

    if "network" not in MODEL:
        MODEL["network"] = onnxruntime.InferenceSession(str(Path(__file__).with_name("network.onnx")))
    return MODEL["network"]
