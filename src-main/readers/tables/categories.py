import numpy as np
import re


def category_of(cell):
    """Equal for cells that differ only in case, in spacing or in how a number is written. None for a missing one."""
    text = " ".join(str(cell).lower().split())
    if re.fullmatch(r"|\?|\.|-+|n/?a|nan|null|nil|none|missing|<na>|#n/a", text):
        return None
    return float(text) if re.fullmatch(r"[+-]?\d+\.?\d*", text) else text


def one_hot(columns):
    """Turns each column of text into one of 0 and 1 for each of its categories."""
    features = []
    for source, level in zip(MODEL["sources"], MODEL["levels"]):
        cells = map(category_of, columns[source])
        features.append([np.nan if cell is None else cell == category_of(level) for cell in cells] if level else columns[source])
    return features
