import numpy as np
from scipy.signal import firwin


def as_fraction(ratio):
    """The last convergent of the continued fraction whose terms stay within 5000."""
    now, before = np.array([1, 0]), np.array([0, 1])
    while (following := np.floor(ratio) * now + before).max() <= 5000:
        now, before, ratio = following, now, 1 / max(ratio % 1, 1e-12)
    return now.astype(int)


def resampled(signal, ratio, starts, count):
    """`count` points from each start, with the filter of SciPy's resample_poly, as starts x channels x points."""
    up, down = as_fraction(ratio)
    spacing = max(up, down)
    taps = up * firwin(20 * spacing + 1, 1 / spacing, window=("kaiser", 5)) if spacing > 1 else np.ones(1)
    reach = len(taps) // 2
    level = np.nanmean(signal, 1, keepdims=True)
    parts = []
    for start in starts:
        centres = (start * up + np.arange(count) * down)[:, None]
        old = -((reach - centres) // up) + np.arange(2 * reach // up + 1)
        tap = old * up - centres + reach
        used = (tap < len(taps)) & (old >= 0) & (old < signal.shape[1])
        near = np.where(used, signal[:, old * used] - level[:, None], 0)
        parts.append((near * taps[tap * used]).sum(2) + level)
    return np.array(parts)
