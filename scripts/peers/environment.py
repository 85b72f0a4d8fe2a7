"""What the peers run on."""
import sys

import numpy as np
import scipy.linalg  # Loads the library that threadpoolctl looks for.
import sklearn
from threadpoolctl import threadpool_info


def blas():
    found = next((each for each in threadpool_info() if each["internal_api"] == "openblas"), None)
    if not found:
        sys.exit("NumPy does not run on OpenBLAS here, so the peers would be too slow. Install libopenblas0.")
    return dict(found, numpy=np.__version__, sklearn=sklearn.__version__)
