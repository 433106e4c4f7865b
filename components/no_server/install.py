"""A script for Pyodide that installs the archives of compile.py, in the browser as during an export."""

import importlib
import marshal
import site
from pathlib import Path


def main() -> None:
    """Unpack each archive of the current folder into site-packages. A catalogue follows the app."""
    from compression import zstd  # new in Python 3.14

    packages = Path(site.getsitepackages()[0])
    for archive in sorted(Path().glob("*.zst")):
        files = marshal.loads(zstd.decompress(archive.read_bytes()))
        archive.unlink()
        for folder in {name.rpartition("/")[0] for name in files}:
            (packages / folder).mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            with open(f"{packages}/{name}", "wb", buffering=0) as file:
                file.write(content)
    importlib.invalidate_caches()


if __name__ == "__main__":
    main()
