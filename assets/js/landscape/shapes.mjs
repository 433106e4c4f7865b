// The shapes being edited, and their undo history.
import { byId } from "../dom.mjs";
import { edit, isPending } from "../updates.mjs";

const FLAT = [
  [0, 0],
  [1, 0],
];
const MAX_UNDO = 200;
const past = [];
let shapes = {};
let path;
let g0;

export const knots = () => shapes[path] ?? FLAT;

export function follow(frame) {
  [path, g0] = [frame.choices.path, frame.controls.g0.text];
  if (!isPending("shapes")) shapes = frame.data.shapes;
  byId("knot-undo").disabled = past.length === 0;
}

/** Call before a change. The ramp also tunes g0, so undoing it has to put that back. */
export function remember(withTuning = false) {
  past.push({ shapes, g0: withTuning ? g0 : null });
  past.splice(0, past.length - MAX_UNDO);
}

export function undo() {
  const before = past.pop();
  if (!before) return;
  if (before.g0 !== null) edit("g0", before.g0);
  send(before.shapes);
}

export function setKnots(changed) {
  send({ ...shapes, [path]: changed });
}

function send(changed) {
  shapes = changed;
  const parts = Object.entries(shapes).map(
    ([name, points]) => `${name}:${points.map((point) => point.join("_"))}`,
  );
  edit("shapes", parts.join(";"), true);
}
