// Text in an SVG file, for programs that neither wrap lines nor look in other fonts for a missing character.
import { clamp, create, setAttributes } from "../dom.mjs";
import { SVG } from "./shapes.mjs";

export const FONT = "Arial, sans-serif"; // the first is all that some programs read
export const LEADING = 1.2;
const [LOWERED, RAISED] = [/[₀-₉ᵢ]+/, /[⁰¹²³⁴-⁾ᴵ]+/];
const SMALL = 0.7;
const SMALLEST = 10; // pixels

export function add(parent, tag, attributes = {}) {
  const element = parent.appendChild(document.createElementNS(SVG, tag));
  setAttributes(element, attributes);
  return element;
}

/** A line in runs, each with its drop below the baseline in ems. Arial lacks most subscripts and superscripts. */
function runsOf(line) {
  const texts = line.trimEnd().split(new RegExp(`(${LOWERED.source}|${RAISED.source})`));
  return texts.filter(Boolean).map((text) => {
    const drop = LOWERED.test(text) ? 0.2 : RAISED.test(text) ? -0.35 : 0;
    return drop ? { text: text.normalize("NFKC"), drop, scale: SMALL } : { text, drop, scale: 1 };
  });
}

function rulerFor(size, weight) {
  const ruler = create("canvas").getContext("2d");
  ruler.font = `${weight} ${size}px ${FONT}`;
  return (line) => runsOf(line).reduce((sum, run) => sum + run.scale * ruler.measureText(run.text).width, 0);
}

/** The largest whole size, up to `size`, at which each of these pieces fits a width. */
export function sizeToFit(pieces, room, size, weight = "normal") {
  const widest = Math.max(...pieces.map(rulerFor(size, weight)));
  return clamp(Math.floor((size * room) / widest), SMALLEST, size);
}

/** A text in lines that fit a width, less the characters that XML cannot hold. A wider word is cut. */
export function wrapped(text, room, size, weight = "normal") {
  const widthOf = rulerFor(size, weight);
  const lines = [];
  for (const word of text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").match(/[^ ]+ ?/g) ?? [])
    for (const piece of widthOf(word) > room ? word : [word])
      if (lines.length && widthOf(lines.at(-1) + piece) <= room) lines[lines.length - 1] += piece;
      else lines.push(piece);
  return { lines, widths: lines.map(widthOf), size, weight, height: lines.length * size * LEADING };
}

/** Writes a wrapped text below a point, at which its lines start or end, and returns the box that it takes. */
export function write(group, { lines, widths, size, weight, height }, [x, top], endsThere = false) {
  lines.forEach((line, i) => {
    const [left, y] = [endsThere ? x - widths[i] : x, top + (i * LEADING + 0.95) * size].map(Math.round);
    const element = add(group, "text", { x: left, y, "font-size": size, "font-weight": weight });
    runsOf(line).forEach(({ text, drop, scale }, j, runs) => {
      const dy = Math.round(drop * size) - Math.round((runs[j - 1]?.drop ?? 0) * size);
      (dy ? add(element, "tspan", { dy, "font-size": Math.round(scale * size) }) : element).append(text);
    });
  });
  const width = Math.max(0, ...widths);
  return endsThere ? [x - width, top, x, top + height] : [x, top, x + width, top + height];
}
