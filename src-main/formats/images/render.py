import numpy as np
from pathlib import Path


def from_pictures(pictures):
    """Matrices from pictures' files, or from arrays of height x width, with colour on a last axis."""
    if isinstance(pictures, (str, Path)):
        pictures = [pictures]
    if isinstance(pictures, np.ndarray) and pictures.shape[-2:] == tuple(MODEL["shape"]):
        return from_matrices(pictures)
    return np.array([rendered(picture) for picture in pictures])  # unless pages
    return np.array([np.hstack([rendered(picture, page) for page in range(MODEL["pages"])]) for picture in pictures])  # if pages


def pixels_of(picture, page):
    """Height x width x colours, upright, with anything transparent laid on white."""
    white = 255
    if isinstance(picture, (str, Path)):
        from PIL import Image, ImageOps

        with Image.open(picture) as file:
            file.seek(page)
            white = MODEL["deep_white"] if file.mode.startswith("I") else 255
            upright = ImageOps.exif_transpose(file)
            picture = np.asarray(upright if file.mode[0] in "IF" else upright.convert("RGBA"), dtype=float)
        picture, white = picture * (MODEL["white"] / white), MODEL["white"]  # if white
    pixels = np.atleast_3d(np.asarray(picture, dtype=float))
    if np.ndim(picture) < 2 or pixels.ndim > 3 or pixels.shape[2] not in (1, 3, 4):
        raise ValueError(f"A picture is height x width, or height x width x 3, not {np.shape(picture)}.")
    if pixels.shape[2] == 4:
        return np.where(pixels[..., 3:] < white, white + (pixels[..., :3] - white) * pixels[..., 3:] / white, pixels[..., :3])
    return np.broadcast_to(pixels, (*pixels.shape[:2], 3))


def rendered(picture, page=0):
    """Stretched to the model's size."""
    red, green, blue = planes = np.moveaxis(pixels_of(picture, page), 2, 0)
    planes = [green + 0.299 * (red - green) + 0.114 * (blue - green)]  # unless colour
    rows, columns = MODEL["shape"]
    columns //= MODEL["pages"]  # if pages
    down, across = resizing(red.shape[0], rows), resizing(red.shape[1], columns // len(planes))
    return np.hstack([down @ plane @ across.T for plane in planes])
