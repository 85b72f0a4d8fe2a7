import numpy as np


def colour_planes(sample):
    """Planes x height x width, from planes that stand side by side."""
    return np.stack(np.hsplit(complete(sample), int(MODEL.get("feature_planes", 1))))


def cell_grid(height, width, smallest, most, fewest):
    """The number of cells down and across."""
    side = max(smallest, np.sqrt(height * width) / most)
    return [max(fewest, int(length / side + 0.5)) for length in (height, width)]


def cells_along(pixels, cells):
    """For each pixel along a side, the cell that it falls in."""
    return np.arange(pixels) * cells // pixels
