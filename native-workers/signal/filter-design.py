import numpy as np
from scipy.signal import butter, iirnotch


def butterworth(low, high, rate):
    """A fourth-order band-pass, or a low-pass where `low` is 0, as second-order sections."""
    if high >= rate / 2:
        raise ValueError(f"A rate of {rate} Hz is too low for the model's band, which reaches {high} Hz.")
    return butter(4, [low, high] if low else high, "bandpass" if low else "lowpass", fs=rate, output="sos")


def notch_filter(frequency, rate):
    return np.concatenate(iirnotch(frequency, 30, rate))[None]
