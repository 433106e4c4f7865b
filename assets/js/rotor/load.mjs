// What the ring works on: a weight on a thread, or the F1 head.
import { TEXT } from "../text.mjs";
import { polar, TURN } from "./painter.mjs";
import { RADIUS } from "./geometry.mjs";

const DRUM = 11;
const PULLEY = 5;
const PULLEY_Y = -54;
const TRAVEL = 44;
const LOBE = 10;

export class Weight {
  slack = TRAVEL / 2; // the thread that hung free at the start

  /** `wound` is the angle through which the ring has turned forwards. */
  draw(painter, { size, helps, words }, { loadEdge }, wound) {
    const x = (loadEdge - RADIUS) / 2;
    if (!size) return painter.write(words, [x, 0], { align: "center" });
    const lifted = (helps ? -wound : wound) * DRUM;
    // At the end of its travel the weight starts again: short of the other end, or jitter would send it back.
    if (this.slack - lifted < 0) this.slack = lifted + 0.8 * TRAVEL;
    if (this.slack - lifted > TRAVEL) this.slack = lifted + 0.2 * TRAVEL;
    const top = PULLEY_Y + 2 * PULLEY + this.slack - lifted;
    const [half, tall] = [5 + 15 * size, 7 + 20 * size];
    const pulley = [x + PULLEY, PULLEY_Y];
    const square = Math.atan2(-PULLEY_Y, pulley[0]) - Math.PI / 2; // to the thread
    const [dx, dy] = polar(PULLEY, square);
    painter.path([polar(helps ? DRUM : -DRUM, square), [pulley[0] + dx, PULLEY_Y + dy]], null, "ink");
    painter.path([x, PULLEY_Y, x, top], null, "ink");
    painter.disc(pulley, PULLEY, "stator", "ink");
    painter.disc([0, 0], DRUM, "stator", "ink");
    const outline = [x - 0.65 * half, top, x + 0.65 * half, top, x + half, top + tall, x - half, top + tall];
    painter.path(outline, "purple", "ink");
    painter.write(words, [x, top + tall + 0.7 * painter.line], { align: "center", width: 0 });
  }
}

/** The head stands still on the ring's axle. `made` counts ATP, and `sent` trails it as each one leaves. */
export function drawHead(painter, perTurn, { loadEdge }, angle, made, sent) {
  const x = (loadEdge - RADIUS) / 2;
  const middle = { align: "center", bold: true };
  painter.path([[x + 2 * painter.type, -2.4 * painter.line], polar(2 * LOBE, TURN / 3)], null, "purple", 1);
  for (let i = 0; i < 2 * perTurn; i++) {
    painter.disc(polar(2 * LOBE, (i * TURN) / perTurn / 2), LOBE, i % 2 ? "card" : "purple", "purple");
  }
  painter.path([[0, 0], polar(LOBE - 1, angle)], null, "ink", 7);
  painter.write(TEXT.head, [x, -2.4 * painter.line], middle);
  painter.write(made < 0 ? TEXT.atpSplit(-made) : TEXT.atpMade(made), [x, 1.3 * painter.line], middle);
  painter.write(TEXT.atpPerTurn(perTurn), [x, 2.3 * painter.line], { align: "center" });
  const leaving = sent - Math.floor(sent);
  for (const share of leaving > 0.03 && leaving < 0.97 ? [1, leaving] : [1]) {
    const ends = [-1, 1].map((end) => [share * x + end * 0.75 * painter.type, 0]);
    painter.path(ends, null, "purple", 1.4 * painter.type);
    painter.write(TEXT.atp, [share * x, 0.5], { ...middle, colour: "card" });
  }
}
