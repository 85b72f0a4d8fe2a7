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


def evoked_learn(trials):
    """Whitening in space and in time, and the gain that gives both blocks of the features the same variance."""
    _, channels, points = trials.shape
    energies = lambda X: (X**2).sum((1, 2))
    typical = lambda X: np.median(energies(X)[energies(X) > 0])
    weights = 1 / np.maximum(energies(trials), typical(trials))
    left = inverse_root(np.einsum("n,nit,njt->ij", weights / points, trials, trials), 0.02)
    products = sum(Z.T @ Z / np.sum(Z**2) for Z in left @ trials if Z.any())
    by_lag = np.array([np.trace(products, lag) for lag in range(points)])
    right = inverse_root(by_lag[np.abs(np.arange(points) - np.arange(points)[:, None])], 0.3)
    MODEL.update(left=left, right=right * np.sqrt(channels * points / typical(left @ trials @ right)), gain=1)
    variances = np.var([evoked_transform(trial) for trial in trials], 0)
    wave, power = variances[:, :points].mean(), variances[:, points:].mean()
    return {"gain": np.sqrt(wave / power) if power > 1e-12 else 0}
