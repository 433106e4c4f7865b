// What stands still in the picture: the membrane, the stator, the charges, the arrow and the words.
import { polar } from "./painter.mjs";
import { alongChannel, besideMouth, MEMBRANE, MOUTH, RADIUS, STATOR_END, UP } from "./geometry.mjs";
import { drawProton, drawSubunit, GATE_ANGLE } from "./shapes.mjs";

const TALLY_ROOM = 5; // in sizes of the type

const spread = (count, from, to) =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** Returns the boxes that the crowds must keep out of. */
export function drawScenery(pen, scene, plan) {
  const { left, right, edge, loadEdge } = plan;
  pen.box(left, -edge, right - left, 2 * edge, "tint");
  pen.box(left, -MEMBRANE, right - left, 2 * MEMBRANE, "membrane");
  for (let x = left + 3; x < right; x += 7.5) {
    for (const up of UP) pen.disc([x, up * (MEMBRANE - 1)], 3.3, "lipid");
  }
  const lowest = MEMBRANE - 5 - pen.line / 2;
  pen.write(scene.name, [Math.max(left, loadEdge - pen.type) + 5, lowest], { colour: "muted" });
  pen.write("membrane", [right - 5, lowest], { colour: "muted", align: "right" });
  if (!scene.protons) return [];
  drawStator(pen, plan);
  drawKey(pen, scene, plan);
  if (scene.flow) drawArrow(pen, scene.flow, -lowest);
  return UP.flatMap((up, side) => drawSide(pen, scene, plan, side));
}

function drawStator(pen, plan) {
  const reach = plan.opening + GATE_ANGLE;
  const face = spread(12, -reach, reach).map((angle) => polar(RADIUS + 7, angle));
  const near = Math.min(MOUTH - 12, face[0][0] + 16);
  const [waist, far] = [Math.max(50, face[0][1] + 10), STATOR_END - 9];
  const body = [near, -waist, near, -MEMBRANE, far, -MEMBRANE, far, MEMBRANE, near, MEMBRANE, near, waist];
  pen.path([...face, body], "stator", "stator", 10); // the stroke rounds its corners
  for (const side of [0, 1]) {
    const course = spread(20, 0.02, 1.02).map((share) => alongChannel(plan, side, share));
    pen.path(course, null, "tint", 12);
  }
  pen.write("stator", [STATOR_END - 6, 0.12 * MEMBRANE], { align: "right" });
}

/** The label, the charges and the channel's name on one side of the membrane. */
function drawSide(pen, { protons, flow }, plan, side) {
  const { left, edge } = plan;
  const up = UP[side];
  const outermost = up * (edge - 0.7 * pen.line);
  const taken = [pen.write(protons.labels[side], [left + 5, outermost], { bold: true })];
  const name = pen.write(`channel ${side + 1}`, besideMouth(plan, side));
  taken.push([MOUTH - 6, name[1], name[2] + (flow ? TALLY_ROOM * pen.type : 0), name[3]]);
  if (flow && side === 1) {
    const x = taken[0][2] + 1.6 * pen.type;
    drawProton(pen, [x, outermost], true);
    const [, ...rest] = pen.write("marked", [x + 10, outermost]);
    taken.push([x - 10, ...rest]);
  }
  const count = Math.abs(protons.charges);
  for (let i = 0.5; i < count; i++) {
    const [x, y] = [left + (i / count) * (MOUTH - 22 - left), up * (MEMBRANE + 4)];
    pen.disc([x, y], 6, "ink");
    pen.path([x - 3, y, x + 3, y], null, "card", 1.8);
    if (protons.charges * up < 0) pen.path([x, y - 3, x, y + 3], null, "card", 1.8); // a plus
  }
  return taken;
}

/** An empty site and a filled one, each with its rule and a line to the place where that holds. */
function drawKey(pen, { protons, rules }, { right, opening }) {
  const x = STATOR_END + 2;
  const gates = [polar(RADIUS + 9, opening + GATE_ANGLE), [RADIUS + 6, 0]];
  let y = -MEMBRANE + 9 + pen.line / 2;
  protons.sites.forEach((name, filled) => {
    const colour = filled ? "green" : "red";
    pen.at([x + 7, y], 0, () => drawSubunit(pen, 7.5, filled));
    pen.disc([x + 7, y], 3.6, filled ? "blue" : "card");
    if (rules) pen.path([[x, y], gates[filled]], null, colour, 1);
    let bottom = pen.write(name, [x + 18, y], { bold: true, width: right - x - 20 })[3];
    if (rules)
      bottom = pen.write(rules[filled].words, [x, bottom + 0.6 * pen.line], { width: right - x - 2 })[3];
    y = Math.max(0, bottom + 0.9 * pen.line);
  });
}

/** Over the top of the ring, the way it turns on average. */
function drawArrow(pen, { turning, words }, y) {
  pen.write(words, [-42, y], { align: "right" });
  if (!turning) return;
  const [radius, way, width] = [RADIUS + 8, Math.sign(turning), 1 + 4 * Math.abs(turning)];
  const [tail, head] = [-way, way].map((end) => Math.PI / 2 + end * (0.18 + 0.2 * Math.abs(turning)));
  pen.arc([0, 0], radius, tail, head, null, "ink", width);
  pen.at(polar(radius, head), head + (way * Math.PI) / 2, () => {
    const half = 2.5 + 0.7 * width;
    pen.path([0, -half, 2 * half, 0, 0, half], "ink");
  });
}
