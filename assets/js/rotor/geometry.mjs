// Where the parts of the picture lie. The ring's centre is the origin. Side 0 is channel 1's, at the top.
import { clamp } from "../dom.mjs";
import { polar, TURN } from "./painter.mjs";

export const RADIUS = 68;
export const MEMBRANE = 88; // half its thickness
export const MOUTH = 97; // the x at which the channels open
export const STATOR_END = 136;
export const UP = [-1, 1]; // the sign of y on each side
const HEIGHT = 256;
const TYPE = 11.5;
const LARGE_TYPE = 13; // where the width allows
const LEAST_TYPE_PX = 11;
const LOAD_ROOM = 4.7; // the columns beside the motor, in sizes of the type
const KEY_ROOM = 9.4;
const WIDEST_KEY = 14;
const LEAST_OPENING = 0.17; // radians; closer channels would merge into one

/** Fits the picture to a box of CSS pixels. The words shrink less than the shapes, so they stay legible. */
export function fitPicture(scene, width, height) {
  const [motor, words] = [RADIUS + STATOR_END, LOAD_ROOM + KEY_ROOM];
  const scale = Math.min(height / HEIGHT, width / (motor + words * TYPE));
  const across = width / scale;
  const fitting = (across - motor) / words;
  const type = Math.min(fitting, Math.max(LARGE_TYPE, LEAST_TYPE_PX / scale));
  const margin = Math.max(0, across - motor - (LOAD_ROOM + WIDEST_KEY) * type) / 2;
  const loadEdge = -RADIUS - LOAD_ROOM * type;
  const left = scene.protons ? loadEdge - margin : -across / 2;
  const step = TURN / scene.subunits;
  const offset = ((scene.protons?.gap ?? 0) * step) / 2;
  const opening = Math.max(LEAST_OPENING, offset);
  const [right, edge] = [left + across, height / scale / 2];
  return { scale, type, left, right, edge, loadEdge, step, offset, opening };
}

/** Where words begin on the line beside a channel's mouth. `indent` is in sizes of the type. */
export const besideMouth = ({ type }, side, indent = 0) => [
  MOUTH + 11 + indent * type,
  UP[side] * (MEMBRANE + 6 + 0.6 * type),
];

/** A point of a channel: 0 is at the ring, 1 at its mouth, and more is out in the crowd. */
export function alongChannel({ opening }, side, share) {
  const [x, y] = polar(RADIUS + 3, -UP[side] * opening);
  const within = clamp(share, 0, 1);
  const depth = UP[side] * (MEMBRANE + 4) - y;
  return [MOUTH + (x - MOUTH) * (1 - within) ** 3, y + depth * (within ** 1.6 + 0.6 * (share - within))];
}
