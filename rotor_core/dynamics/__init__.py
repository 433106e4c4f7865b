"""The rotor in time: single trajectories, the relaxing ensemble, and the spread."""
