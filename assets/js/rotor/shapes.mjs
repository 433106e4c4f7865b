// A shape is the attributes of an SVG path. Colours are the theme's, by name.
import { setAttributes } from "../dom.mjs";

export const TURN = 2 * Math.PI;
export const SVG = "http://www.w3.org/2000/svg";
/** Angles run anticlockwise on the screen, where y points down. */
export const polar = (radius, angle) => [radius * Math.cos(angle), -radius * Math.sin(angle)];
export const range = (length) => Array.from({ length }, (_, i) => i);
const colour = (name) => (name ? `var(--${name})` : "none");

export function shape(d, fill, stroke, width = 1) {
  return { d, fill: colour(fill), stroke: colour(stroke), "stroke-width": width };
}
export const oval = ([x, y], rx, ry, ...look) =>
  shape(`M${x - rx} ${y}a${rx} ${ry} 0 0 0 ${2 * rx} 0a${rx} ${ry} 0 0 0 ${-2 * rx} 0`, ...look);
export const disc = (centre, radius, ...look) => oval(centre, radius, radius, ...look);
export const box = (x, y, width, height, ...look) =>
  shape(`M${x} ${y}h${width}v${height}h${-width}z`, ...look);
/** Some programs skip a line of no length, so each dot has a little. */
export const dots = (centres, size, fill) =>
  shape(centres.map((at) => `M${at}h0.01`).join(""), "", fill, size);
export const tube = (d, width, fill, edge) => [shape(d, "", edge, width + 1.6), shape(d, "", fill, width)];

export function charge([x, y], size, isPositive) {
  const sign = `M${x - size / 2} ${y}h${size}${isPositive ? `M${x} ${y - size / 2}v${size}` : ""}`;
  return [disc([x, y], size, "ink"), shape(sign, "", "card", size / 3)];
}

/** Along `pointAt(−1)` to `pointAt(1)`, or back if `way` is negative. */
export function arrow(pointAt, way, width, fill) {
  const points = range(17).map((i) => pointAt(Math.sign(way) * (i / 8 - 1)));
  const [[x0, y0], [x, y]] = points.slice(-2);
  const corner = (size, turn) => polar(size * (2 + width), Math.atan2(y0 - y, x - x0) + turn);
  const head = [corner(0.9, TURN / 4), corner(1.6, 0), corner(0.9, -TURN / 4)];
  return [
    shape(`M${points.join(" ")}`, "", fill, width),
    shape(`M${head.map(([dx, dy]) => [x + dx, y + dy]).join(" ")}z`, fill),
  ];
}

/**
 * Makes a group's paths show these shapes, which may be nested. What is false keeps a path, empty:
 * to add or remove one in each frame would restyle much of the page.
 */
export function paint(group, shapes) {
  const flat = shapes.flat(Infinity).map((one) => one || { d: "" });
  while (group.children.length > flat.length) group.lastChild.remove();
  flat.forEach((attributes, i) => {
    const path = group.children[i] ?? group.appendChild(document.createElementNS(SVG, "path"));
    setAttributes(path, { opacity: 1, class: "", ...attributes });
  });
}

/** The fill and the outline of a c subunit. The first is the one for the eye to follow. */
export function subunitLook({ index, isEmpty }) {
  return isEmpty ? ["empty", "red"] : [index ? "filled" : "green", "green"];
}
