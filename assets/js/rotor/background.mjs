// What stands still in the picture: the membrane, the stator, the charges, the arrow and the words.
import { TEXT } from "../text.mjs";
import { polar } from "./painter.mjs";
import { alongChannel, besideMouth, MEMBRANE, MOUTH, RADIUS, STATOR_END, UP } from "./geometry.mjs";
import { drawProton, drawSubunit, GATE_ANGLE } from "./shapes.mjs";

const TALLY_ROOM = 5; // in sizes of the type

const spread = (count, from, to) =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** Returns the boxes that the crowds must keep out of. */
export function drawBackground(painter, scene, geometry) {
  const { left, right, edge, loadEdge } = geometry;
  painter.box(left, -edge, right - left, 2 * edge, "tint");
  painter.box(left, -MEMBRANE, right - left, 2 * MEMBRANE, "membrane");
  for (let x = left + 3; x < right; x += 7.5) {
    for (const up of UP) painter.disc([x, up * (MEMBRANE - 1)], 3.3, "lipid");
  }
  const lowest = MEMBRANE - 5 - painter.line / 2;
  painter.write(scene.name, [Math.max(left, loadEdge - painter.type) + 5, lowest], { colour: "muted" });
  painter.write(TEXT.membrane, [right - 5, lowest], { colour: "muted", align: "right" });
  if (!scene.protons) return [];
  drawStator(painter, geometry);
  drawKey(painter, scene, geometry);
  if (scene.flow) drawArrow(painter, scene.flow, -lowest);
  return UP.flatMap((up, side) => drawSide(painter, scene, geometry, side));
}

function drawStator(painter, geometry) {
  const reach = geometry.opening + GATE_ANGLE;
  const face = spread(12, -reach, reach).map((angle) => polar(RADIUS + 7, angle));
  const near = Math.min(MOUTH - 12, face[0][0] + 16);
  const [waist, far] = [Math.max(50, face[0][1] + 10), STATOR_END - 9];
  const body = [near, -waist, near, -MEMBRANE, far, -MEMBRANE, far, MEMBRANE, near, MEMBRANE, near, waist];
  painter.path([...face, body], "stator", "stator", 10); // the stroke rounds its corners
  for (const side of [0, 1]) {
    const course = spread(20, 0.02, 1.02).map((share) => alongChannel(geometry, side, share));
    painter.path(course, null, "tint", 12);
  }
  painter.write(TEXT.stator, [STATOR_END - 6, 0.12 * MEMBRANE], { align: "right" });
}

/** The label, the charges and the channel's name on one side of the membrane. */
function drawSide(painter, { protons, flow }, geometry, side) {
  const { left, edge } = geometry;
  const up = UP[side];
  const outermost = up * (edge - 0.7 * painter.line);
  const taken = [painter.write(protons.labels[side], [left + 5, outermost], { bold: true })];
  const name = painter.write(TEXT.channel(side + 1), besideMouth(geometry, side));
  taken.push([MOUTH - 6, name[1], name[2] + (flow ? TALLY_ROOM * painter.type : 0), name[3]]);
  if (flow && side === 1) {
    const x = taken[0][2] + 1.6 * painter.type;
    drawProton(painter, [x, outermost], true);
    const [, ...rest] = painter.write(TEXT.marked, [x + 10, outermost]);
    taken.push([x - 10, ...rest]);
  }
  const count = Math.abs(protons.charges);
  for (let i = 0.5; i < count; i++) {
    const [x, y] = [left + (i / count) * (MOUTH - 22 - left), up * (MEMBRANE + 4)];
    painter.disc([x, y], 6, "ink");
    painter.path([x - 3, y, x + 3, y], null, "card", 1.8);
    if (protons.charges * up < 0) painter.path([x, y - 3, x, y + 3], null, "card", 1.8); // a plus
  }
  return taken;
}

/** An empty site and a filled one, each with its rule and a line to the place where that holds. */
function drawKey(painter, { protons, rules }, { right, opening }) {
  const x = STATOR_END + 2;
  const gates = [polar(RADIUS + 9, opening + GATE_ANGLE), [RADIUS + 6, 0]];
  let y = -MEMBRANE + 9 + painter.line / 2;
  protons.sites.forEach((name, filled) => {
    const colour = filled ? "green" : "red";
    painter.at([x + 7, y], 0, () => drawSubunit(painter, 7.5, filled));
    painter.disc([x + 7, y], 3.6, filled ? "blue" : "card");
    if (rules) painter.path([[x, y], gates[filled]], null, colour, 1);
    let bottom = painter.write(name, [x + 18, y], { bold: true, width: right - x - 20 })[3];
    const below = [x, bottom + 0.6 * painter.line];
    if (rules) bottom = painter.write(rules[filled].words, below, { width: right - x - 2 })[3];
    y = Math.max(0, bottom + 0.9 * painter.line);
  });
}

/** Over the top of the ring, the way it turns on average. */
function drawArrow(painter, { turning, words }, y) {
  painter.write(words, [-42, y], { align: "right" });
  if (!turning) return;
  const [radius, way, width] = [RADIUS + 8, Math.sign(turning), 1 + 4 * Math.abs(turning)];
  const [tail, head] = [-way, way].map((end) => Math.PI / 2 + end * (0.18 + 0.2 * Math.abs(turning)));
  painter.arc([0, 0], radius, tail, head, null, "ink", width);
  painter.at(polar(radius, head), head + (way * Math.PI) / 2, () => {
    const half = 2.5 + 0.7 * width;
    painter.path([0, -half, 2 * half, 0, 0, half], "ink");
  });
}
