def check_session(X):
    """Aligning takes the mean of these samples, which must all be one person's or one session's."""
    if len(X) < 8:
        raise ValueError(f"This model aligns samples by their own mean, and needs at least 8 together, not {len(X)}.")
