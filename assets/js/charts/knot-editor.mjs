// The knot editor: a button for each knot of the chosen path, laid over the chart.
import { chartAt } from "./chart.mjs";
import { scales } from "./curves.mjs";
import { byId, clamp, create, setAttributes, showNotice } from "../dom.mjs";
import { edit, hold, isPending } from "../live-updates/client.mjs";
import { capture, followPointer } from "../widgets/pointer.mjs";

const MOVES = { ArrowLeft: [-0.01, 0], ArrowRight: [0.01, 0], ArrowDown: [0, -0.1], ArrowUp: [0, 0.1] };
const FLAT = [0, 1].map((fraction) => [fraction, 0]);
const MAX_UNDO = 200;
const area = create("div", { id: "knots" });
const history = []; // { shapes, g0 } at each rest; the last is the present
let editing; // see `Editing` in components/cards/landscape/editor.py
let shapes = {};
let path;
let selected = 0;

const knots = () => shapes[path] ?? FLAT;
const isEnd = (index) => index === 0 || index === knots().length - 1;
const rounded = (value, digits) => Number(value.toFixed(digits));
const height = (potential) => clamp(rounded(potential, 2), -editing.maxEnergy, editing.maxEnergy);

/** Returns the listener for frames. */
export function wireEditor() {
  setAttributes(area, { role: "group", "aria-label": "Knots", "aria-describedby": "editor-help" });
  byId("editor").after(area);
  chartAt("editor").onDraw = placeHandles;
  area.addEventListener("pointerdown", grab);
  area.addEventListener("keydown", press);
  area.addEventListener("click", (event) => event.target === area && clickChart(...valueAt(event)));
  area.addEventListener("focusin", ({ target }) => {
    selected = [...area.children].indexOf(target);
    placeHandles();
  });
  byId("knot-add").onclick = splitWidestGap;
  byId("knot-remove").onclick = removeKnot;
  byId("knot-undo").onclick = undo;
  byId("card-editor").addEventListener("keydown", (e) => (e.ctrlKey || e.metaKey) && e.key === "z" && undo());
  return follow;
}

function follow({ data, choices, controls, held }) {
  if (!data.editor) return;
  editing = data.editor;
  path = choices.path ?? path;
  if (!isPending("shapes")) shapes = editing.shapes;
  if (!held && !isPending("shapes")) {
    const [last, g0] = [history.at(-1), controls.g0.value];
    if (JSON.stringify(last?.shapes) === JSON.stringify(shapes)) last.g0 = g0;
    else history.push({ shapes, g0, retuned: last?.g0 !== g0 });
    history.splice(0, history.length - MAX_UNDO);
  }
  byId("knot-undo").disabled = history.length < 2;
  placeHandles();
}

/** The ramp also tunes g0, so undoing it puts that back. */
function undo() {
  if (history.length < 2) return;
  if (history.pop().retuned) edit("g0", history.at(-1).g0);
  send(history.at(-1).shapes);
}

function send(changed) {
  shapes = changed;
  const parts = Object.entries(shapes).map(
    ([name, points]) => `${name}:${points.map((knot) => knot.join("_"))}`,
  );
  edit("shapes", parts.join(";"), true);
}

function placeHandles() {
  const { plot, box } = chartAt("editor");
  if (!plot.on || !editing) return;
  const { x, y } = scales(plot);
  const points = knots();
  while (area.children.length > points.length) area.lastChild.remove();
  while (area.children.length < points.length) area.append(create("button"));
  selected = Math.min(selected, points.length - 1);
  area.style.height = `${box.clientHeight}px`;
  area.classList.toggle("crowded", points.length > 15);
  points.forEach(([fraction, potential], i) => {
    const left = x.toPixel(editing.start + editing.length * fraction);
    area.children[i].style.transform = `translate(${left}px, ${y.toPixel(potential)}px)`;
    setAttributes(area.children[i], {
      "aria-label": `Knot ${i + 1} of ${points.length}: ${potential} kT at ${fraction}`,
      "aria-current": String(i === selected),
    });
  });
  byId("knot-remove").disabled = isEnd(selected);
}

function change(points, index) {
  selected = index;
  send({ ...shapes, [path]: points });
  placeHandles();
  area.children[selected]?.focus({ preventScroll: true });
}

/** The ends move only up and down, and no knot passes its neighbours. */
function moveKnot(index, fraction, potential) {
  const points = [...knots()];
  const [low, high] = isEnd(index) ? [points[index], points[index]] : [points[index - 1], points[index + 1]];
  points[index] = [clamp(rounded(fraction, 3), low[0], high[0]), height(potential)];
  change(points, index);
}

function addKnot(fraction, potential) {
  const points = [...knots()];
  if (points.length >= editing.maxKnots) {
    return showNotice(`A path can have ${editing.maxKnots} knots at most; remove one first.`);
  }
  const place = clamp(rounded(fraction, 3), 0.001, 0.999);
  const index = points.findIndex((point) => point[0] > place);
  points.splice(index, 0, [place, height(potential)]);
  change(points, index);
}

/** A click on the other half of the cycle chooses its working path. */
function clickChart(fraction, potential) {
  if (path.endsWith("right") ? fraction < 0 : fraction > 1) edit("path", fraction < 0 ? "d_left" : "p_right");
  else addKnot(fraction, potential);
}

function splitWidestGap() {
  const points = knots();
  const gaps = points.slice(1).map(([fraction], i) => fraction - points[i][0]);
  const widest = gaps.indexOf(Math.max(...gaps));
  addKnot(...points[widest].map((value, i) => (value + points[widest + 1][i]) / 2));
}

function removeKnot() {
  const others = knots().filter((_, i) => i !== selected);
  if (!isEnd(selected)) change(others, selected - 1);
}

function valueAt({ clientX, clientY }) {
  const { x, y } = scales(chartAt("editor").plot);
  const corner = area.getBoundingClientRect();
  return [(x.toValue(clientX - corner.x) - editing.start) / editing.length, y.toValue(clientY - corner.y)];
}

function grab(event) {
  const index = [...area.children].indexOf(event.target);
  if (index < 0 || event.button !== 0) return;
  capture(event); // or the release would add a knot
  event.target.focus();
  hold(true);
  const drag = (move) => moveKnot(index, ...valueAt(move));
  followPointer(event, drag, () => hold(false));
}

function press(event) {
  const move = MOVES[event.key];
  if (event.key === "Delete" || event.key === "Backspace") removeKnot();
  if (!move) return;
  event.preventDefault();
  moveKnot(selected, ...knots()[selected].map((value, i) => value + move[i] * (event.shiftKey ? 10 : 1)));
}
