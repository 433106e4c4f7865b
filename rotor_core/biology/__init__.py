"""The model read as a real ATP synthase: units, organisms and measurements."""
