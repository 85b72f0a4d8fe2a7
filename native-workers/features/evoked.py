import numpy as np


def evoked_features(trial):
    """The model's span of the trial, with neighbouring points averaged."""
    first, step, points = int(MODEL["feature_span"][0]), int(MODEL["feature_step"]), len(MODEL["feature_times"])
    return complete(trial)[:, first : first + step * points].reshape(len(trial), points, step).mean(2)


def evoked_transform(trial):
    """The whitened, smoothed and tapered waveform with its own noise turned down, beside that noise's logarithm."""
    times, (centre, width) = MODEL["feature_times"], MODEL["feature_taper"]
    smoothing = np.exp(-0.5 * ((times - times[:, None]) / 0.012) ** 2 - 0.5 * ((times - centre) / width) ** 2)
    Y = MODEL["left"] @ trial @ MODEL["right"]
    noise = 0.5 * Y @ Y.T / len(times) + 0.5 * np.eye(len(Y))
    wave = matrix_function(noise, lambda values: values**-0.75) @ Y @ smoothing
    return np.hstack([wave, MODEL["gain"] * matrix_function(noise, np.log)])
