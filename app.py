"""Brownian Rotor. Serve it with `python app.py`, or give `app:server` to a WSGI server."""

from components.server import create_app
from components.serving.cli import main

if __name__ == "__main__":
    main()
else:
    app = create_app()
    server = app.server
