// A proton, a subunit with its site, and the gates that stand for the two rules.
import { RADIUS } from "./geometry.mjs";

export const PROTON = 4;
export const GATE_ANGLE = 0.16; // from a channel to the edge of the membrane
const GATE_FOOT = RADIUS + 8;
const GATE_LENGTH = 24;

export function drawProton(painter, centre, isMarked = false, size = PROTON) {
  if (isMarked) painter.disc(centre, size + 3, "yellow", "black");
  painter.disc(centre, size, "blue");
}

/** The site is a cup `out` from the centre, which closes round its proton as the grip tightens. */
export function drawSubunit(painter, size, filled, grip, out) {
  const colour = filled ? "green" : "red";
  painter.disc([0, 0], size, filled ? "filled" : "empty", colour);
  if (grip === undefined) return;
  const cup = Math.min(PROTON + 2, 0.75 * size);
  const jaw = 1.9 - 1.7 * grip;
  painter.disc([out, 0], cup, "card");
  painter.arc([out, 0], cup, jaw, 2 * Math.PI - jaw, null, colour, 2);
}

/** Each gate has the colour of the site that it stops: a brick wall, or a hill as high as the barrier. */
export function drawGates(painter, [empty, filled], { opening }) {
  const gates = [
    [empty, "red", opening + GATE_ANGLE],
    [empty, "red", -opening - GATE_ANGLE],
    [filled, "green", 0],
  ];
  for (const [{ wall, height }, colour, angle] of gates) {
    painter.at([0, 0], angle, () => {
      const top = GATE_FOOT - GATE_LENGTH * height;
      if (!wall) return painter.path([GATE_FOOT, -5, top, 0, GATE_FOOT, 5], colour, "ink", 0.8);
      for (let x = top; x < GATE_FOOT; x += GATE_LENGTH / 4)
        painter.box(x, -3, GATE_LENGTH / 4, 6, colour, "ink", 0.8);
    });
  }
}
