import numpy as np


def from_table(table):
    """Matrices from named columns (a DataFrame or a dict), or from rows x values in the training order."""
    names = list(table.keys()) if hasattr(table, "keys") else getattr(getattr(table, "dtype", None), "names", None)
    wanted = MODEL["columns"]
    if names:
        found = positions_of(wanted, names, key=lambda name: " ".join(name.lower().split()))  # if named
        found = range(len(names))  # unless named
        columns = [np.atleast_1d(table[names[at]]) for at in found]
    elif np.ndim(table) == 3:
        return from_matrices(table)
    else:
        columns = list(np.atleast_2d(table).T)
    if len(columns) != len(wanted):
        raise ValueError(f"The model takes {len(wanted)} columns, not {len(columns)}. See README.md.")
    columns = one_hot(columns)  # if levels
    return from_vectors(np.column_stack(columns).astype(float))
