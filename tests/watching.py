"""The motor that a visitor watches, played by the page's own player under Node.js, with no clock."""

import json
import subprocess
from typing import NamedTuple

import numpy as np

from tests.processes import ROOT

SEEDS = 20
SECONDS = 15
"""How long a visitor watches before a slider is moved, and after."""
_PLAY = """
import { readFileSync } from "node:fs";
const { module, stretches, seeds, seconds } = JSON.parse(readFileSync(0));
const { Player } = await import(module);
const runs = Array.from({ length: seeds }, (_, seed) => {
  const player = new Player(stretches[0].table, seed);
  const counts = () => [player.position, player.totals.uptake, player.totals.release];
  return stretches.map(({ table, speed }, i) => {
    if (i) player.change(table);
    const start = counts();
    return Array.from({ length: seconds }, () => {
      player.advance(speed);
      return counts().map((count, k) => count - start[k]);
    });
  });
});
console.log(JSON.stringify(runs));
"""


class Watched(NamedTuple):
    """What the counters gain while the sliders rest, with an entry for each seed."""

    steps: np.ndarray
    taken_up: np.ndarray
    released: np.ndarray
    least_atp: np.ndarray
    most_atp: np.ndarray
    """The count of ATP is one of the two whole numbers beside the thirds of a turn."""
    moves: np.ndarray
    """The steps in each second."""


def watch(*frames):
    """One motor for each seed, which runs as each of these frames has it in turn, at that frame's speed."""
    stretches = [
        {"table": frame["data"]["table"], "speed": float(frame["controls"]["speed"]["value"])}
        for frame in frames
    ]
    module = (ROOT / "assets/js/rotor/player.mjs").as_uri()
    order = {"module": module, "stretches": stretches, "seeds": SEEDS, "seconds": SECONDS}
    played = subprocess.check_output(
        ["node", "--input-type=module", "-e", _PLAY],
        input=json.dumps(order, default=np.ndarray.tolist).encode(),
    )
    watched = []
    for frame, counts in zip(frames, np.array(json.loads(played)).swapaxes(0, 1), strict=True):
        scene, (steps, taken_up, released) = frame["data"]["scene"], counts[:, -1].T
        atp = steps * scene["atp"]["perTurn"] / scene["subunits"] if "atp" in scene else 0 * steps
        moves = np.diff(counts[..., 0], prepend=0)
        watched.append(Watched(steps, taken_up, released, np.floor(atp), np.ceil(atp), moves))
    return watched
