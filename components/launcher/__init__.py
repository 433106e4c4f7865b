"""The web server of the command and the container: uvicorn, with the dashboard in threads behind it.

cli → listening → workers → server → connection → wsgi_adapter → threads → the WSGI application
"""
