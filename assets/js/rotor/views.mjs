// What the picture on the page and the saved picture share: fitting a view into a box, and posing the ring.
import { range, TURN } from "./shapes.mjs";

export const SHINE = `<radialGradient id="ring-shine" cx=".38" cy=".3" r=".75">
  <stop stop-color="#fff" stop-opacity=".33"/><stop offset=".5" stop-color="#fff" stop-opacity="0"/>
  <stop offset="1" stop-color="#000" stop-opacity=".13"/>
</radialGradient>`;

/** Fits a drawing into a box of pixels, with room for words on its left and right. */
export function fit([x0, y0, x1, y1], [left, top, right, bottom], before, after) {
  const [width, height] = [right - left - before - after, bottom - top];
  const scale = Math.max(0.1, Math.min(width / (x1 - x0), height / (y1 - y0)));
  const [x, y] = [left + before + (width - scale * (x0 + x1)) / 2, top + (height - scale * (y0 + y1)) / 2];
  return {
    transform: `translate(${x} ${y}) scale(${scale})`,
    toPixels: (point) => [x + scale * point[0], y + scale * point[1]],
    fromPixels: (box) => box.map((value, i) => (value - (i % 2 ? y : x)) / scale),
  };
}

/** `position` is in steps, and `bound` says whether the site at subunit a holds a proton. */
export const sitesOf = ({ subunits, protons }, position, bound) =>
  range(subunits).map((index) => ({
    index,
    angle: (((position - index - (protons?.gap ?? 0) / 2) / subunits) % 1) * TURN,
    isEmpty: protons && !bound && (Math.floor(position) - index) % subunits === 0,
  }));
