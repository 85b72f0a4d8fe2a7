import numpy as np
import warnings


def from_recording(data, rate=None, channels=None, events=None, filtered=False):
    """Trials from a recording (channels x time), from longer trials, or from an MNE Raw or Epochs.

    `events` are seconds from the start of the recording, or of each trial. With no `rate`, an array is taken to hold
    finished trials. `filtered` says that the model's filters have been applied already.
    """
    if hasattr(data, "get_data"):
        rate, channels = data.info["sfreq"], data.ch_names
        data, events = from_mne(data, events)
    if rate is None:
        return from_matrices(data)
    data = np.asarray(data, dtype=float)
    if channels is None or events is None or data.ndim < 2 or data.shape[-2] != len(channels):
        raise ValueError("Give channels x time with its rate, a name for each channel, and the events' times.")
    data = data[..., positions_of(MODEL["channels"], channels, electrode_of), :]
    signals = data.reshape(-1, *data.shape[-2:])
    return np.concatenate([cut_trials(signal, rate, np.ravel(events), filtered) for signal in signals])


def from_mne(data, events):
    """The signal in the model's unit, and the events' times. Those of a Raw default to the model's own annotations."""
    signal, rate = data.get_data() * MODEL["per_volt"], data.info["sfreq"]
    if signal.ndim == 3:
        return signal, -data.tmin
    if np.ndim(events) == 2:
        return signal, (np.asarray(events)[:, 0] - data.first_samp) / rate
    if events is not None:
        return signal, events
    names = [name.strip().lower() for name in data.annotations.description]
    times = data.annotations.onset[np.isin(names, np.char.lower(MODEL["events"]))] - data.first_time
    if len(times) == 0:
        raise ValueError(f"No annotation is named {' or '.join(MODEL['events'])}. Give the events' times.")
    inside = lie_inside(times, rate, signal.shape[1])
    if not inside.all():
        warnings.warn(f"Not classified, as they run off the recording: the trials at {times[~inside]} s.")
    return signal, times[inside]


def extent_of(span, events, rate):
    """The first sample of a span after each event, and the number of its samples."""
    return np.rint(events * rate).astype(int) + round(span[0] * rate), max(1, round((span[1] - span[0]) * rate))


def lie_inside(events, rate, length):
    starts, count = extent_of(MODEL["window"], events, rate)
    return (starts >= 0) & (starts + count <= length)  # unless pad
    return (starts < length) & (starts + count > 0)  # if pad


def cut_trials(signal, rate, events, filtered):
    inside = lie_inside(events, rate, signal.shape[1])
    if not inside.all():
        raise ValueError(f"The window {MODEL['window']} s runs off the data for the events at {events[~inside]} s.")
    if not filtered:  # if is_filtered
        signal = zero_phase(signal, notch_filter(MODEL["notch"], rate))  # if notch
        signal = zero_phase(signal, butterworth(*MODEL["band"], rate))  # if band
    starts, _ = extent_of(MODEL["window"], events, rate)
    trials = resampled(signal, MODEL["rate"] / rate, starts, MODEL["shape"][1])
    firsts, count = extent_of(MODEL["baseline"], events, rate)  # if baseline
    trials -= [np.nanmean(signal[:, max(first, 0) : max(first + count, 0)], 1)[:, None] for first in firsts]  # if baseline
    places = starts[:, None, None] + np.arange(trials.shape[2]) * rate / MODEL["rate"]  # if pad
    trials *= (places >= 0) & (places < signal.shape[1])  # if pad
    trials -= trials.mean(1, keepdims=True)  # if average_reference
    broken = ~np.isfinite(trials).all((1, 2))
    if broken.any():
        raise ValueError(f"The trials at {events[broken]} s have missing values. Leave those events out.")
    return trials
