import numpy as np


def couple(decisions):
    """From the pairs' decision values to labels, scores and probabilities (Price et al. 1995)."""
    classes = MODEL["classes"]
    against = np.full((len(decisions), len(classes)), -np.inf)
    for (first, second), odds in zip(MODEL["pairs"], (decisions * MODEL["slope"]).T):
        against[:, first] = np.logaddexp(against[:, first], odds)
        against[:, second] = np.logaddexp(against[:, second], -odds)
    logits = -np.logaddexp(0, against)
    shares = MODEL["priors"] * np.exp(logits - logits.max(1, keepdims=True))
    return {
        "labels": classes[against.argmin(1)],
        "scores": decisions[:, 0] if len(classes) == 2 else -against,
        "probabilities": shares / shares.sum(1, keepdims=True),
    }
