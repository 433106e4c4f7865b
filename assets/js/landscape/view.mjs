// The knot editor: a button for each knot, laid over the chart of the path.
import { chartAt, holdAxes } from "../chart.mjs";
import { scales } from "../curves.mjs";
import { byId, clamp, followPointer, setAttributes, showNotice } from "../dom.mjs";
import { follow, knots, remember, setKnots, undo } from "./shapes.mjs";
import "./upload.mjs";

const MOVES = { ArrowLeft: [-0.01, 0], ArrowRight: [0.01, 0], ArrowDown: [0, -0.1], ArrowUp: [0, 0.1] };
const area = byId("knots");
const chart = chartAt("editor");
let limits;
let selected = 0;

export function update(frame) {
  limits = frame.data;
  follow(frame);
  chart.onDraw = placeHandles;
  placeHandles();
}

function placeHandles() {
  if (!chart.plot.on) return;
  const { x, y } = scales(chart.plot);
  const points = knots();
  while (area.children.length > points.length) area.lastChild.remove();
  while (area.children.length < points.length) area.append(document.createElement("button"));
  selected = Math.min(selected, points.length - 1);
  area.classList.toggle("crowded", points.length > 25);
  points.forEach(([fraction, potential], i) => {
    area.children[i].style.translate = `${x.toPixel(fraction)}px ${y.toPixel(potential)}px`;
    setAttributes(area.children[i], {
      "aria-label": `Knot ${i + 1} of ${points.length}: ${potential} kT at ${fraction}`,
      "aria-current": String(i === selected),
    });
  });
  byId("knot-remove").disabled = isEnd(selected);
}

const isEnd = (index) => index === 0 || index === knots().length - 1;
const rounded = (value, digits) => Number(value.toFixed(digits));
const height = (potential) => clamp(rounded(potential, 2), -limits.maxEnergy, limits.maxEnergy);

function change(points, index) {
  selected = index;
  setKnots(points);
  placeHandles();
  area.children[selected].focus({ preventScroll: true });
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
  if (points.length >= limits.maxKnots) {
    showNotice(`A path can have ${limits.maxKnots} knots at most; remove one first.`);
    return;
  }
  remember();
  const place = clamp(rounded(fraction, 3), 0.001, 0.999);
  const index = points.findIndex((point) => point[0] > place);
  points.splice(index, 0, [place, height(potential)]);
  change(points, index);
}

function removeKnot() {
  if (isEnd(selected)) return;
  remember();
  change(
    knots().filter((_, i) => i !== selected),
    selected - 1,
  );
}

function valueAt({ clientX, clientY }) {
  const [{ x, y }, box] = [scales(chart.plot), area.getBoundingClientRect()];
  return [x.toValue(clientX - box.x), y.toValue(clientY - box.y)];
}

area.addEventListener("focusin", ({ target }) => {
  selected = [...area.children].indexOf(target);
  placeHandles();
});
area.addEventListener("click", (event) => {
  if (event.target === area) addKnot(...valueAt(event));
});
area.addEventListener("pointerdown", (press) => {
  const index = [...area.children].indexOf(press.target);
  if (index < 0 || press.button !== 0) return;
  if (press.isTrusted) press.target.setPointerCapture(press.pointerId); // or the release would add a knot
  press.target.focus();
  holdAxes(true);
  let moved = false;
  const drag = (event) => {
    if (!moved) remember();
    moved = true;
    moveKnot(index, ...valueAt(event));
  };
  followPointer(press, drag, () => holdAxes(false));
});
area.addEventListener("keydown", (event) => {
  const move = MOVES[event.key];
  if (event.key === "Delete" || event.key === "Backspace") removeKnot();
  if (!move) return;
  event.preventDefault();
  if (!event.repeat) remember();
  moveKnot(selected, ...knots()[selected].map((value, i) => value + move[i] * (event.shiftKey ? 10 : 1)));
});
byId("knot-add").addEventListener("click", () => {
  const gaps = knots()
    .slice(1)
    .map(([fraction], i) => fraction - knots()[i][0]);
  const widest = gaps.indexOf(Math.max(...gaps));
  addKnot(...knots()[widest].map((value, i) => (value + knots()[widest + 1][i]) / 2));
});
byId("knot-remove").addEventListener("click", removeKnot);
byId("knot-undo").addEventListener("click", undo);
byId("view-landscape").addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "z" && event.target.tagName !== "INPUT") undo();
});
byId("starts").addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.action) remember(dataset.action === "ramp");
});
