// The knot editor: a button for each knot of the chosen path, laid over the chart.
import { byId, clamp, create, resizeList, setAttributes, showNotice } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { TEXT } from "../text.mjs";
import { startDrag } from "../widgets/pointer.mjs";
import { chartAt } from "./chart.mjs";
import { scales } from "./curves.mjs";

const MOVES = { ArrowLeft: [-0.01, 0], ArrowRight: [0.01, 0], ArrowDown: [0, -0.1], ArrowUp: [0, 0.1] };
const FLAT = [0, 1].map((fraction) => [fraction, 0]);
const MAX_UNDO = 200;
const rounded = (value, digits) => Number(value.toFixed(digits));

export class KnotEditor {
  chart = chartAt("editor");
  area = create("div", { id: "knots" });
  history = []; // { shapes, g0 } at each rest; the last is the present
  editing = null; // see `Editing` in components/cards/landscape/editor.py
  shapes = {};
  selected = 0;

  constructor() {
    const { area, chart } = this;
    setAttributes(area, { role: "group", "aria-label": TEXT.knots, "aria-describedby": "editor-help" });
    chart.box.after(area);
    chart.onDraw = () => this.placeButtons();
    area.onpointerdown = (press) => this.drag(press);
    area.onkeydown = (event) => this.pressKey(event);
    area.onpointermove = (event) => area.classList.toggle("adding", this.isOnFreeSpot(event));
    area.onclick = (event) => this.isOnFreeSpot(event) && this.clickChart(...chart.valueAt(event));
    area.addEventListener("focusin", ({ target }) => this.placeButtons([...area.children].indexOf(target)));
    byId("knot-add").onclick = () => this.splitWidestGap();
    byId("knot-remove").onclick = () => this.removeKnot();
    byId("knot-undo").onclick = () => this.undo();
    byId("card-editor").onkeydown = (e) => void ((e.ctrlKey || e.metaKey) && e.key === "z" && this.undo());
  }

  knots = () => [...(this.shapes[this.path] ?? FLAT)];
  isEnd = (index) => index === 0 || index === this.knots().length - 1;
  fractionAt = (x) => (x - this.editing.start) / this.editing.length;
  allowedEnergy = (energy) => clamp(rounded(energy, 2), -this.editing.maxEnergy, this.editing.maxEnergy);

  /** Whether a pointer is on no knot, and inside the axes: the knots' layer covers their titles too. */
  isOnFreeSpot({ target, clientX, clientY }) {
    if (target !== this.area) return false;
    const { x, y } = scales(this.chart.plot);
    const corner = this.chart.box.getBoundingClientRect();
    return x.contains(clientX - corner.x) && y.contains(clientY - corner.y);
  }

  update({ data, choices, controls, dragging }) {
    if (!data.editor) return;
    const { history } = this;
    this.editing = data.editor;
    this.path = choices.path;
    if (!live.isPending("shapes")) this.shapes = data.editor.shapes;
    if (!dragging && !live.isPending("shapes")) {
      const [last, g0] = [history.at(-1), controls.g0.value];
      if (JSON.stringify(last?.shapes) === JSON.stringify(this.shapes)) last.g0 = g0;
      else history.push({ shapes: this.shapes, g0, retuned: last?.g0 !== g0 });
      history.splice(0, history.length - MAX_UNDO);
    }
    byId("knot-undo").disabled = history.length < 2;
    this.placeButtons();
  }

  /** The ramp also tunes g0, so undoing it puts that back. */
  undo() {
    if (this.history.length < 2) return;
    if (this.history.pop().retuned) live.edit("g0", `${this.history.at(-1).g0} kT`);
    this.send(this.history.at(-1).shapes);
  }

  send(shapes) {
    this.shapes = shapes;
    const paths = Object.entries(shapes).map(([name, knots]) => `${name}:${knots.map((k) => k.join("_"))}`);
    live.edit("shapes", paths.join(";"), true);
  }

  placeButtons(selected = this.selected) {
    const { area, chart, editing } = this;
    if (!chart.plot.on || !editing) return;
    const { x, y } = scales(chart.plot);
    const knots = this.knots();
    this.selected = Math.min(selected, knots.length - 1);
    const outer = this.path.endsWith("right") ? knots.length - 1 : 0;
    area.style.height = `${chart.box.clientHeight}px`;
    area.classList.toggle("crowded", knots.length > 15);
    resizeList(area, knots.length, "button").forEach((button, i) => {
      const [fraction, energy] = knots[i];
      const left = x.toPixel(editing.start + editing.length * fraction);
      button.style.transform = `translate(${left}px, ${y.toPixel(energy)}px)`;
      const label = TEXT.knot(i + 1, knots.length, energy, fraction);
      setAttributes(button, {
        "aria-label": label,
        "aria-current": String(i === this.selected),
        "data-invitation": (i === outer && editing.invitation) || false,
      });
    });
    byId("knot-remove").disabled = this.isEnd(this.selected);
  }

  setKnots(knots, selected) {
    this.send({ ...this.shapes, [this.path]: knots });
    this.placeButtons(selected);
    this.area.children[selected]?.focus({ preventScroll: true });
  }

  /** The ends move only up and down, and no knot passes its neighbours. */
  moveKnot(index, fraction, energy) {
    const knots = this.knots();
    const [low, high] = this.isEnd(index)
      ? [knots[index], knots[index]]
      : [knots[index - 1], knots[index + 1]];
    knots[index] = [clamp(rounded(fraction, 3), low[0], high[0]), this.allowedEnergy(energy)];
    this.setKnots(knots, index);
  }

  addKnot(fraction, energy) {
    const knots = this.knots();
    if (knots.length >= this.editing.maxKnots) return showNotice(TEXT.tooManyKnots(this.editing.maxKnots));
    const place = clamp(rounded(fraction, 3), 0.001, 0.999);
    const index = knots.findIndex((knot) => knot[0] > place);
    knots.splice(index, 0, [place, this.allowedEnergy(energy)]);
    this.setKnots(knots, index);
  }

  /** A click on the other half of the cycle chooses its working path. */
  clickChart(x, energy) {
    const fraction = this.fractionAt(x);
    const isOnOtherHalf = this.path.endsWith("right") ? fraction < 0 : fraction > 1;
    if (isOnOtherHalf) live.edit("path", fraction < 0 ? "d_left" : "p_right");
    else this.addKnot(fraction, energy);
  }

  splitWidestGap() {
    const knots = this.knots();
    const gaps = knots.slice(1).map(([fraction], i) => fraction - knots[i][0]);
    const widest = gaps.indexOf(Math.max(...gaps));
    this.addKnot(...knots[widest].map((value, i) => (value + knots[widest + 1][i]) / 2));
  }

  removeKnot() {
    const others = this.knots().filter((_, i) => i !== this.selected);
    if (!this.isEnd(this.selected)) this.setKnots(others, this.selected - 1);
  }

  drag(press) {
    const index = [...this.area.children].indexOf(press.target);
    if (index < 0 || press.button !== 0) return;
    press.target.focus();
    const knot = press.target.getBoundingClientRect();
    const [dx, dy] = [knot.x + knot.width / 2 - press.clientX, knot.y + knot.height / 2 - press.clientY];
    startDrag(press, (move) => {
      const [x, energy] = this.chart.valueAt({ clientX: move.clientX + dx, clientY: move.clientY + dy });
      this.moveKnot(index, this.fractionAt(x), energy);
    });
  }

  pressKey(event) {
    const move = MOVES[event.key]?.map((step) => (event.shiftKey ? 10 * step : step));
    if (event.key === "Delete" || event.key === "Backspace") this.removeKnot();
    if (!move) return;
    event.preventDefault();
    this.moveKnot(this.selected, ...this.knots()[this.selected].map((value, i) => value + move[i]));
  }
}
