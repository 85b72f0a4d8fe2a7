import numpy as np


def lbp_features(sample):
    """Uniform local binary patterns (Ojala et al. 2002): the root of each pattern's share of each cell."""
    planes = colour_planes(sample)
    count, height, width = planes.shape
    down, across = cell_grid(height, width, smallest=8, most=10, fewest=1)
    ring = [(0, 0), (0, 1), (0, 2), (1, 2), (2, 2), (2, 1), (2, 0), (1, 0)]
    centres = planes[:, 1:-1, 1:-1]
    codes = sum((planes[:, y : y + height - 2, x : x + width - 2] >= centres) * 2**bit for bit, (y, x) in enumerate(ring))

    # The 58 codes that change at most twice around the ring have a row each, and the others share the last.
    bits = np.arange(256)[:, None] >> np.arange(8) & 1
    uniform = (bits != np.roll(bits, 1, 1)).sum(1) <= 2
    rows = np.where(uniform, uniform.cumsum() - 1, 58)[codes]
    cell = np.arange(count)[:, None, None], cells_along(height - 2, down)[:, None], cells_along(width - 2, across)
    counts = np.zeros((59, count, down, across))
    np.add.at(counts, (rows, *cell), 1)
    return np.sqrt(counts / counts.sum(0)).reshape(59, -1)
