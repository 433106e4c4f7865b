"""Brownian Rotor. Serve it with `python app.py`, or give `app:server` to a WSGI server."""

from components.cli import main
from components.server import create_app

if __name__ == "__main__":
    main()
else:
    app = create_app()
    server = app.server
