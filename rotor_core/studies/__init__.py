"""Questions that take many solutions: sweeps, optima and landscapes."""
