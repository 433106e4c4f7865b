# Starts the dashboard for each user who opens /user/<name>/rotor/, and adds it to JupyterLab's launcher.
c = get_config()  # noqa: F821
c.ServerProxy.servers = {
    "rotor": {
        "command": ["brownian-rotor", "--host=127.0.0.1", "--port={port}"],
        "timeout": 60,
        "launcher_entry": {"title": "Brownian Rotor"},
    }
}
