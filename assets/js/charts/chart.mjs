// One Plotly chart: when to draw it and when only to move its curves, its axes' ranges, and the zoom.
import { all, byId, create } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { gridPoints } from "../live-updates/encoding.mjs";
import { moveCurves, scales, screenOf } from "./curves.mjs";
import { DragHandles } from "./drag-handles.mjs";
import { Legend } from "./legend.mjs";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false, doubleClickDelay: 400 };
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

// The server computes a dragged or zoomed chart over just the part that is on the screen.
live.describeCharts = () => {
  const [screens, offscreen] = [{}, []];
  for (const [id, { isDrawn, isOnScreen, isZoomed, signature, plot }] of charts) {
    if (isDrawn && live.dragging && !isOnScreen) offscreen.push(id);
    else if (isDrawn && (live.dragging || isZoomed)) screens[id] = { signature, ...screenOf(plot) };
  }
  return { charts: Boolean(window.Plotly), screens, offscreen };
};

class Chart {
  zoom = {};
  drawnAs = ""; // what Plotly itself last drew; empty once the curves have been moved
  receive = this.show; // a script that fills the chart itself puts its own function here

  constructor(id) {
    this.box = byId(id);
    this.unzoom = byId(`${id}-unzoom`);
    this.plot = this.box.appendChild(create("div"));
    // A finger on a chart scrolls the page. Plotly would take it for a zoom.
    const keepFromPlotly = (event) => event.stopPropagation();
    this.plot.addEventListener("touchstart", keepFromPlotly, { capture: true, passive: true });
    this.legend = new Legend(byId(`${id}-legend`), () => this.draw());
    this.handles = new DragHandles(this);
    new ResizeObserver(([{ contentRect }]) => {
      this.hasRoom = contentRect.width > 10 && contentRect.height > 10;
      this.draw();
    }).observe(this.box);
    new IntersectionObserver((entries) => {
      this.isOnScreen = entries.at(-1).isIntersecting;
      if (this.isOnScreen && live.dragging) live.refresh();
    }).observe(this.box);
    this.unzoom.addEventListener("click", () => {
      this.box.focus();
      this.setZoom({});
    });
    this.box.addEventListener("keydown", (event) => this.pressKey(event));
  }

  get isDrawn() {
    return Boolean(this.plot.on && this.hasRoom);
  }

  get isZoomed() {
    return Object.keys(this.zoom).length > 0;
  }

  /** The x and y of the chart under a pointer. */
  valueAt({ clientX, clientY }) {
    const { x, y } = scales(this.plot);
    const corner = this.box.getBoundingClientRect();
    return [x.toValue(clientX - corner.x), y.toValue(clientY - corner.y)];
  }

  show(drawing, dragging = false) {
    const { signature, layout, data, legend, handles = {}, clickable } = drawing;
    if (!layout && signature !== this.signature) return; // overtaken by a chart of another signature
    const x = drawing.x && gridPoints(drawing.x);
    const traces = data.map((trace, i) => ({ ...(!layout && this.traces[i]), x, ...trace }));
    this.legend.show(traces, legend);
    if (!layout) return this.move(traces);
    for (const [name, axis] of Object.entries(layout).filter(([, part]) => part.range)) {
      const before = this.layout?.[name];
      const isSame = before?.title.text === axis.title.text && before.type === axis.type;
      if (isSame && (dragging || stillFits(before.range, drawing.fits[name]))) axis.range = before.range;
      if (!isSame && this.zoom[name]) this.setZoom({});
    }
    this.draggable = Object.entries(handles); // [the dot's place among the traces, "x", "y" or "xy"]
    Object.assign(this, { signature, traces, layout, clickable, source: JSON.stringify([traces, layout]) });
    this.draw();
  }

  move(traces) {
    this.traces = traces;
    this.drawnAs = "";
    if (moveCurves(this.plot, traces)) return this.handles.place();
    this.draw();
    this.drawnAs = "";
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.box;
    const wanted = JSON.stringify([width, height, this.zoom, [...this.legend.hidden]]) + this.source;
    if (!this.layout || width < 10 || height < 10 || wanted === this.drawnAs) return;
    this.drawnAs = wanted;
    const layout = { ...structuredClone(this.layout), width, height };
    for (const [name, range] of Object.entries(this.zoom)) layout[name].range = [...range];
    const isNew = !this.plot.on;
    const traces = this.traces.map((one) => ({ ...one, visible: !this.legend.hidden.has(one.legendgroup) }));
    Plotly.react(this.plot, traces, layout, CONFIG).then(() => {
      // With this, paper can scale what was drawn for the screen.
      for (const svg of all(".main-svg", this.plot)) svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
      this.handles.place();
      this.onDraw?.();
    });
    if (isNew) {
      this.plot.on("plotly_relayout", (change) => this.zoomed(Object.keys(change).join()));
      this.plot.on("plotly_doubleclick", () => this.setZoom({}));
    }
  }

  zoomed(keys) {
    const changed = AXES.filter((name) => keys.includes(`${name}.range`));
    const ranges = Object.fromEntries(changed.map((name) => [name, [...this.plot.layout[name].range]]));
    this.setZoom(keys.includes("autorange") && !changed.length ? {} : { ...this.zoom, ...ranges });
  }

  setZoom(zoom) {
    this.zoom = zoom;
    this.unzoom.hidden = !this.isZoomed;
    // Not from inside Plotly's own handler.
    setTimeout(() => {
      this.draw();
      live.refresh();
    });
  }

  pressKey(event) {
    const change = ZOOM_KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !this.isDrawn || this.layout.xaxis.fixedrange)
      return;
    if (event.key === "0") this.setZoom({});
    if (!change || (change[0] === 1 && !this.isZoomed)) return;
    event.preventDefault();
    const ranges = AXES.map((name, index) => {
      const [low, high] = this.zoom[name] ?? this.layout[name].range;
      const middle = (low + high) / 2 + change[index + 1] * (high - low);
      return [name, [-0.5, 0.5].map((side) => middle + side * change[0] * (high - low))];
    });
    this.setZoom(Object.fromEntries(ranges));
  }
}

/** A range stays until the curves leave it, or they or the visitor's own go flat in it. */
function stillFits([low, high], fit) {
  if (!fit) return false;
  const [[least, most], own] = fit;
  const [filled, ownShare] = [(most - least) / (high - low), own / (high - low)];
  return least >= low && most <= high && filled > 0.4 && !(own > 0 && ownShare < 0.1);
}
