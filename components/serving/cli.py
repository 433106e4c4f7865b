"""The `brownian-rotor` command."""

import argparse
import errno
import logging
import os
import signal
import sys

import waitress

from rotor_core import __version__

from ..server import create_app
from ..server.application import normal_prefix
from ..server.guards import THREADS


def _port(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to 65535; got {text!r}")
    return int(text)


def main() -> None:
    """Serve the dashboard until Ctrl+C or SIGTERM."""
    parser = argparse.ArgumentParser(prog="brownian-rotor", description="Serve the Brownian Rotor dashboard.")
    env = os.environ.get
    parser.add_argument(
        "--host",
        default=env("HOST") or "127.0.0.1",
        help="address to listen on; 0.0.0.0 lets others in (HOST, 127.0.0.1)",
    )
    parser.add_argument("--port", type=_port, default=env("PORT") or "8050", help="port (PORT, 8050)")
    parser.add_argument(
        "--url-prefix",
        default=env("URL_PREFIX", "/"),
        help="path to serve under, such as /rotor/ (URL_PREFIX, /)",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    args = parser.parse_args()
    try:
        prefix = normal_prefix(args.url_prefix)
    except ValueError as error:
        parser.error(str(error))
    application = create_app(prefix).server

    largest = application.config["MAX_CONTENT_LENGTH"]
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal while a class drags
    try:
        server = waitress.create_server(
            application,
            host=args.host,
            port=args.port,
            threads=THREADS,
            connection_limit=500,  # browsers open several each; select() takes no more on Windows
            channel_timeout=20,
            cleanup_interval=5,
            max_request_body_size=largest,
            inbuf_overflow=2 * largest,  # or an upload would pass through a temporary file
        )
    except (OSError, ValueError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            sys.exit(f"Port {args.port} is already in use; choose another with --port")
        sys.exit(f"Cannot listen on {args.host}:{args.port} ({error}); check --host and --port")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    print(f"Brownian Rotor is at http://{args.host}:{args.port}{prefix} (Ctrl+C stops it)", flush=True)
    server.run()
