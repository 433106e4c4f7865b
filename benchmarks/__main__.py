"""Run benchmarks, and print each figure beside its target as a Markdown table."""

import argparse
import os
import platform

from . import classroom, crowd, fitting, library, network, no_server, page, reader, redraw

USUAL = {
    "drag": page.dragging,
    "network": network.dragging,
    "redraw": redraw.server_time,
    "language": redraw.language_time,
    "profile": redraw.profile,
    "download": network.download,
    "export": no_server.edition,
    "animation": page.animation,
    "switching": page.switching,
    "crowd": crowd.hall,
    "class": classroom.dragging,
    "fairness": crowd.fairness,
    "solver": library.solver,
    "noise": library.noise,
    "noise-plots": page.noise_plots,
    "simulate": library.simulation,
    "fit": fitting.fits,
    "reader": reader.reader,
}
ALL = USUAL | {"soak": page.soak}

parser = argparse.ArgumentParser(prog="run.py bench", description=__doc__)
parser.add_argument("names", nargs="*", help=f"of {', '.join(ALL)}; by default all but the ten-minute soak")
names = parser.parse_args().names or list(USUAL)
if unknown := set(names) - set(ALL):
    parser.error(f"no benchmark {', '.join(unknown)}; choose from {', '.join(ALL)}")

print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
print("| measure | measured | figure | target |\n|---|---|---|---|")
for name in names:
    for row in ALL[name]():
        print(row, flush=True)
