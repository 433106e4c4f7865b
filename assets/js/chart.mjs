// One Plotly chart: when to draw it and when only to move its curves, its axes' ranges, and the zoom.
import { tracesOf } from "./arrays.mjs";
import { moveCurves } from "./curves.mjs";
import { byId } from "./dom.mjs";
import { showLegend } from "./legend.mjs";
import { hold } from "./updates.mjs";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false };
const AXES = ["xaxis", "yaxis"];
// For each key: the change of scale, and the move along x and y, as shares of the range.
const ZOOM_KEYS = {
  "+": [0.7, 0, 0],
  "-": [1 / 0.7, 0, 0],
  ArrowLeft: [1, -0.2, 0],
  ArrowRight: [1, 0.2, 0],
  ArrowDown: [1, 0, -0.2],
  ArrowUp: [1, 0, 0.2],
};
const charts = new Map();

export function chartAt(id) {
  if (!charts.has(id)) charts.set(id, new Chart(id));
  return charts.get(id);
}

/** Call with true when a drag begins and with false when it ends. */
export function holdAxes(on) {
  const spans = [...charts].map(([id, { layout }]) => {
    const { range, type } = layout.xaxis;
    return [id, type === "log" ? range.map((end) => 10 ** end) : range];
  });
  hold(on ? Object.fromEntries(spans) : null);
}

class Chart {
  zoom = {};
  drawnAs = ""; // what Plotly itself last drew; empty once the curves have been moved

  constructor(id) {
    [this.box, this.legend, this.unzoom] = [id, `${id}-legend`, `${id}-unzoom`].map(byId);
    this.plot = this.box.appendChild(document.createElement("div"));
    new ResizeObserver(() => this.draw()).observe(this.box);
    this.unzoom.addEventListener("click", () => {
      this.box.focus();
      this.setZoom({});
    });
    this.box.addEventListener("keydown", (event) => this.press(event));
  }

  show(figure, held = false) {
    const traces = tracesOf(figure);
    showLegend(this.legend, traces);
    if (held && figure.live && this.layout) return this.move(traces);
    for (const [name, axis] of Object.entries(figure.layout)) {
      const before = this.layout?.[name];
      if (axis.extent && before?.title.text === axis.title.text && suits(before.range, axis.extent)) {
        axis.range = before.range;
      }
    }
    [this.traces, this.layout, this.source] = [traces, figure.layout, JSON.stringify(figure)];
    this.draw();
  }

  move(traces) {
    [this.traces, this.drawnAs] = [traces, ""];
    if (moveCurves(this.plot, traces)) return;
    this.draw();
    this.drawnAs = "";
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.box;
    const wanted = JSON.stringify([width, height, this.zoom]) + this.source;
    if (!this.layout || width < 10 || height < 10 || wanted === this.drawnAs) return;
    this.drawnAs = wanted;
    // A finger on a chart scrolls the page.
    const dragmode = matchMedia("(pointer: coarse)").matches ? false : "zoom";
    const layout = { ...structuredClone(this.layout), width, height, dragmode };
    for (const [name, range] of Object.entries(this.zoom)) layout[name].range = [...range];
    const isNew = !this.plot.on;
    const traces = this.traces.map((trace) => ({ ...trace }));
    Plotly.react(this.plot, traces, layout, CONFIG);
    if (isNew) {
      this.plot.on("plotly_relayout", (change) => this.zoomed(Object.keys(change).join()));
      this.plot.on("plotly_doubleclick", () => this.setZoom({}));
    }
    this.onDraw?.();
  }

  zoomed(keys) {
    const changed = AXES.filter((name) => keys.includes(`${name}.range`));
    const ranges = Object.fromEntries(changed.map((name) => [name, [...this.plot.layout[name].range]]));
    this.setZoom(keys.includes("autorange") && !changed.length ? {} : { ...this.zoom, ...ranges });
  }

  setZoom(zoom) {
    this.zoom = zoom;
    this.unzoom.hidden = Object.keys(zoom).length === 0;
    setTimeout(() => this.draw()); // not from inside Plotly's own handler
  }

  press(event) {
    const change = ZOOM_KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || this.layout.xaxis.fixedrange) return;
    if (event.key === "0") this.setZoom({});
    if (!change || (change[0] === 1 && this.unzoom.hidden)) return;
    event.preventDefault();
    const ranges = AXES.map((name, index) => {
      const [low, high] = this.zoom[name] ?? this.layout[name].range;
      const middle = (low + high) / 2 + change[index + 1] * (high - low);
      return [name, [-0.5, 0.5].map((side) => middle + side * change[0] * (high - low))];
    });
    this.setZoom(Object.fromEntries(ranges));
  }
}

/** A range stays until the curves leave it or go flat in it. */
function suits([low, high], [least, most]) {
  return least >= low && most <= high && most - least > 0.4 * (high - low);
}
