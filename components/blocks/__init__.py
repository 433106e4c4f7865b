"""What cards and panels are built from: the theme, charts, widgets and callbacks."""
