// The enzyme as a picture for a slide. It has one layout on any screen, and only plain paths and text, which any
// program can draw. `picture_of` in components/cards/rotor/ring.py says what is in it.
import { create, setAttributes } from "../dom.mjs";
import { pageLanguage } from "../text.mjs";
import * as closeUp from "./close-up.mjs";
import { stack } from "./labels.mjs";
import { add, FONT, LEADING, sizeToFit, wrapped, write } from "./lettering.mjs";
import { box, paint, shape, SVG } from "./shapes.mjs";
import * as sideView from "./side-view.mjs";
import { fit, SHINE, sitesOf } from "./views.mjs";

const [WIDTH, HEIGHT, MARGIN] = [1280, 720, 20];
const SIDE = [MARGIN, MARGIN, 680, HEIGHT - MARGIN]; // left, top, right and bottom
const FACE = [710, 60, WIDTH - MARGIN, 520];
const [EM, CAPTION_EM] = [21, 16];
const PAD = 8;
const KEY = ["proton", "filled", "empty", "turning"];

/** A heading or a row of the key has one line, so a long translation gets smaller type. */
const oneLine = (text, room, weight) => wrapped(text, room, sizeToFit([text], room, EM, weight), weight);

/** Writes a view's labels in a column on each side of it, and returns each one's box and leader line. */
function label(words, labels, places, { toPixels }, [left, top, right, bottom]) {
  const named = places.filter(([name]) => labels[name]);
  return [true, false].flatMap((isLeft) => {
    const column = named
      .filter(([, edge]) => edge[0] < 0 === isLeft)
      .map(([name, edge, target]) => {
        const [x, y] = toPixels(edge);
        const room = (isLeft ? x - left : right - x) - PAD;
        const text = wrapped(labels[name], room, sizeToFit(labels[name].split(" "), room, EM));
        return { name, x, y, target, text, height: text.height + PAD };
      });
    return stack(column, top, bottom).map(({ name, x, target, text, start, height }) => ({
      name,
      taken: write(words, text, [x + (isLeft ? -PAD : PAD) / 2, start + PAD / 2], isLeft),
      leader: target && shape(`M${x} ${start + height / 2} ${toPixels(target)}`, "", "muted"),
    }));
  });
}

function drawSideView(drawing, words, { scene, labels }, sites) {
  const [left, top, right, bottom] = SIDE;
  const heading = 2 * EM * LEADING + PAD;
  const room = [left, top + heading, right, bottom - heading];
  const view = fit(sideView.extent(scene), room, 6.5 * EM, 5.6 * EM);
  const headings = Object.entries({ entry: top + PAD, exit: bottom - heading }).flatMap(([side, y]) => [
    write(words, oneLine(labels[`${side}-name`], right - left, "bold"), [left + PAD, y]),
    write(words, oneLine(labels[`${side}-state`], right - left), [left + PAD, y + EM * LEADING]),
  ]);
  const placed = label(words, labels, sideView.LABELS, view, room);
  const taken = [...headings, ...placed.map((each) => each.taken)].map(view.fromPixels);
  paint(add(drawing, "g", { transform: view.transform }), [
    sideView.still(scene, view.fromPixels(SIDE), taken),
    sideView.moving(scene, sites, [0, 0]),
  ]);
  const badge = ([x0, y0, x1, y1]) => box(x0 - 4, y0, x1 - x0 + 8, y1 - y0, "yellow", "amber");
  return placed.map(({ name, taken, leader }) => (name === "atp" ? badge(taken) : leader));
}

function drawCloseUp(drawing, words, { scene, labels }, sites) {
  const [left, , right, bottom] = FACE;
  write(words, oneLine(labels.title, right - left, "bold"), [left, MARGIN + PAD]);
  const view = fit(closeUp.extent(scene), FACE, 0, scene.protons ? 9.6 * EM : 0);
  paint(add(drawing, "g", { transform: view.transform }), [
    closeUp.still(scene),
    closeUp.subunits(scene, sites),
    closeUp.overRing(scene, [0, 0]),
  ]);
  const leaders = label(words, labels, closeUp.labels(scene), view, FACE).map(({ leader }) => leader);
  const symbols = KEY.filter((name) => labels[name]).map((name, row) => {
    const top = bottom + MARGIN + 1.6 * EM * row;
    write(words, oneLine(labels[name], right - left - 1.4 * EM), [left + 1.4 * EM, top]);
    return closeUp.symbol(name, [left + EM / 2, top + 0.6 * EM], EM / 2, scene);
  });
  return [leaders, symbols];
}

/** Gives a path the colours that it names, and drops the digits and attributes that only the page needs. */
function makePlain(path, colours) {
  const d = path.getAttribute("d");
  if (!d) return path.remove();
  const rounded = d.replace(/\d*\.\d+(e-\d+)?|\d+e-\d+/g, (number) => Number(Number(number).toFixed(2)));
  const coloured = (part) => path.getAttribute(part).replace(/var\(--(\w+)\)/, (_, name) => colours[name]);
  setAttributes(path, { d: rounded, fill: coloured("fill"), stroke: coloured("stroke"), class: false });
}

/** The text of an SVG file, and its size in pixels. The caption goes beneath the picture. */
export function enzymePicture(picture, caption = "") {
  const { scene, colours, description } = picture;
  const below = wrapped(caption, WIDTH - 2 * MARGIN, CAPTION_EM);
  const [width, height] = [WIDTH, Math.ceil(HEIGHT + (below.height && below.height + MARGIN))];
  const svg = document.createElementNS(SVG, "svg");
  setAttributes(svg, { width, height, viewBox: `0 0 ${width} ${height}` });
  svg.setAttribute("lang", pageLanguage());
  add(svg, "title").textContent = description;
  add(svg, "defs").innerHTML = SHINE;
  add(svg, "rect", { width, height, fill: colours.card });
  const drawing = add(svg, "g", { "stroke-linecap": "round", "stroke-linejoin": "round" });
  const words = add(svg, "g", { "font-family": FONT, fill: colours.ink });

  // The ring stands with an empty site at the arginine, so that both kinds of site are seen.
  const sites = sitesOf(scene, (scene.protons?.gap ?? 0) / 2, false);
  const marks = [drawSideView, drawCloseUp].map((draw) => draw(drawing, words, picture, sites));
  paint(add(drawing, "g"), marks);
  write(words, below, [MARGIN, HEIGHT]);
  for (const path of drawing.querySelectorAll("path")) makePlain(path, colours);
  return { svg: new XMLSerializer().serializeToString(svg), width, height };
}

export const svgAddress = (svg) => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/** What `enzymePicture` gave, as a PNG file of twice the size, in base64. */
export async function asPng({ svg, width, height }) {
  const image = create("img", { src: svgAddress(svg) });
  await image.decode();
  const canvas = create("canvas", { width: 2 * width, height: 2 * height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png").split(",")[1];
}
