"""Fitting a rotor to measurements: the curve, the search and the intervals. The highest layer."""
