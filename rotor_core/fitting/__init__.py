"""Fitting a rotor to measurements: the search, the intervals and the result. The highest layer."""
