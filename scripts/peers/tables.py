"""Reading a CSV file. Timed from outside, as a whole process."""
import pandas as pd


def read(path):
    return {"value": len(pd.read_csv(path))}
