"""Checks that this computer gives the app's scores, on simulated samples. Run it as: python self_test.py"""
from pathlib import Path

import numpy as np

from model import MODEL, classify

with np.load(Path(__file__).with_name("self_test.npz")) as case:
    results = {"samples": classify(case["samples"])}
    results["recording"] = classify(case["recording"], float(case["rate"]), MODEL["channels"], case["events"])  # if window
    for name, result in results.items():
        expected = case[f"{name}_scores"]
        gap = np.abs(result["scores"] - expected).max() / max(np.abs(expected).max(), 1)
        if not gap < case["tolerance"]:
            raise SystemExit(f"FAILED: the scores of the {name} differ from the app's by {gap:.1e} of their size.")
print("OK: the scores agree with the app's.")
