"""The web application: routes, limits and static files."""

from .application import create_app

__all__ = ["create_app"]
