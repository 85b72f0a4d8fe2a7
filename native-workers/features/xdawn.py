import numpy as np


def xdawn_transform(trial):
    """The covariance of the filtered trial under the classes' filtered means, in the tangent space."""
    return covariance_transform(covariance_features(np.vstack([MODEL["means"], MODEL["filters"] @ complete(trial)])))
