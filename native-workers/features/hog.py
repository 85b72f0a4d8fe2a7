import numpy as np


def hog_features(sample):
    """Histograms of oriented gradients (Dalal and Triggs 2005): a row for each block of 2 x 2 cells."""
    planes = colour_planes(sample)
    _, height, width = planes.shape
    down, across = cell_grid(height, width, smallest=4, most=12, fewest=2)
    dx, dy = np.zeros_like(planes), np.zeros_like(planes)
    dx[:, :, 1:-1] = planes[:, :, 2:] - planes[:, :, :-2]
    dy[:, 1:-1] = planes[:, 2:] - planes[:, :-2]
    steepest = np.argmax(dx**2 + dy**2, 0)[None]
    dx, dy = (np.take_along_axis(gradient, steepest, 0)[0] for gradient in (dx, dy))

    # A vote is shared between the two nearest of 0, 20, ..., 160 degrees.
    lower, share = np.divmod((np.arctan2(dy, dx) / np.pi + 1) * 9, 1)
    cell = cells_along(height, down)[:, None], cells_along(width, across)
    cells = np.zeros((down, across, 9))
    for step, weight in enumerate([1 - share, share]):
        np.add.at(cells, (*cell, (lower.astype(int) + step) % 9), weight * np.hypot(dx, dy))

    blocks = np.dstack([cells[:-1, :-1], cells[:-1, 1:], cells[1:, :-1], cells[1:, 1:]]).reshape(-1, 36)
    for clip in (0.2, 1):
        blocks = np.minimum(blocks / np.maximum(np.linalg.norm(blocks, axis=1, keepdims=True), 1e-300), clip)
    return blocks
