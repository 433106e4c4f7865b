"""Starting a web server for the dashboard."""
