import numpy as np
from scipy.signal import sosfiltfilt


def zero_phase(signal, sections):
    """Filters each row forward and back. The runs on either side of a missing value are filtered apart."""
    filtered = np.array(signal, dtype=float)
    for row in filtered:
        edges = np.flatnonzero(np.diff(np.isfinite(row), prepend=False, append=False))
        for start, end in edges.reshape(-1, 2):
            margin = min(3 * (2 * len(sections) + 1), end - start - 1)
            row[start:end] = sosfiltfilt(sections, row[start:end], padlen=margin)
    return filtered
