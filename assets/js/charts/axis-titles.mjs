// Plotly cuts off an axis' title that is longer than its chart, as a translation's or a projector's can be.
import { create } from "../dom.mjs";

const SMALLEST = 7; // pixels
const ruler = create("canvas").getContext("2d");

/** Gives smaller type to each title of a layout that would not fit along its axis and the nearer margin. */
export function fitTitles({ xaxis, yaxis, yaxis2, width, height, margin, font }) {
  const [across, up] = [width - margin.l - margin.r, height - margin.t - margin.b];
  for (const axis of [xaxis, yaxis, yaxis2].filter(Boolean)) {
    const [{ title }, [start, end] = [0, 1]] = [axis, axis.domain];
    const room = axis === xaxis ? across : (end - start) * up + 2 * margin.t;
    ruler.font = `${title.font.size}px ${font.family}`;
    const length = Math.max(...title.text.split("<br>").map((line) => ruler.measureText(line).width));
    if (length > room) title.font.size = Math.max(SMALLEST, (title.font.size * room) / length);
  }
}
