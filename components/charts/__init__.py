"""Charts as plain arrays, and their translation for Plotly, for the network and for files."""
