"""The web server of the command and the container: uvicorn, with the dashboard in threads behind it.

cli → listening → workers → process → connection → bridge → threads → the WSGI application
"""
