// One Plotly chart: when to draw it and when only to move its curves, its axes' ranges, and the zoom.
// The zoom and the hidden curves are the link's. A change shows at once, and holds until a frame has confirmed it.
import { all, byId, clamp, create } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { gridPoints } from "../live-updates/encoding.mjs";
import { fitTitles } from "./axis-titles.mjs";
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

// The server computes a dragged chart over just the part that is on the screen.
live.describeCharts = () => {
  const [screens, offscreen] = [{}, []];
  for (const [id, { isDrawn, isOnScreen, signature, plot }] of live.dragging ? charts : []) {
    if (isDrawn && isOnScreen) screens[id] = { signature, ...screenOf(plot) };
    else if (isDrawn) offscreen.push(id);
  }
  return { charts: Boolean(window.Plotly), screens, offscreen };
};

class Chart {
  drawnAs = ""; // what Plotly itself last drew; empty once the curves have been moved
  receive = this.show; // a script that fills the chart itself puts its own function here

  constructor(id) {
    this.box = byId(id);
    this.unzoom = byId(`${id}-unzoom`);
    this.plot = this.box.appendChild(create("div"));
    // A finger on a chart scrolls the page. Plotly would take it for a zoom.
    const keepFromPlotly = (event) => event.stopPropagation();
    this.plot.addEventListener("touchstart", keepFromPlotly, { capture: true, passive: true });
    [this.zoomKey, this.hideKey] = [`zoom@${id}`, `hide@${id}`];
    this.legend = new Legend(byId(`${id}-legend`), () => {
      live.edit(this.hideKey, [...this.legend.hidden].join());
      this.draw();
    });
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
      this.resetZoom();
    });
    this.box.addEventListener("keydown", (event) => this.pressKey(event));
  }

  get isDrawn() {
    return Boolean(this.plot.on && this.hasRoom);
  }

  /** The x and y of the chart under a pointer. */
  valueAt({ clientX, clientY }) {
    const { x, y } = scales(this.plot);
    const corner = this.box.getBoundingClientRect();
    return [x.toValue(clientX - corner.x), y.toValue(clientY - corner.y)];
  }

  show(drawing, dragging = false) {
    const { signature, layout, data, legend, hidden, isZoomed, limits, handles = {}, clickable } = drawing;
    if (!layout && signature !== this.signature) return; // overtaken by a chart of another signature
    const x = drawing.x && gridPoints(drawing.x);
    const traces = data.map((trace, i) => ({ ...(!layout && this.traces[i]), x, ...trace }));
    if (hidden && !live.isPending(this.hideKey)) this.legend.hidden = new Set(hidden);
    this.legend.show(traces, legend);
    if (!layout) return this.move(traces);
    const isZooming = live.isPending(this.zoomKey);
    for (const [name, axis] of Object.entries(layout).filter(([, part]) => part.range)) {
      const before = this.layout?.[name];
      const isSame = before?.title.text === axis.title.text && before.type === axis.type;
      if (isSame && (dragging || isZooming)) axis.range = before.range;
    }
    if (!isZooming) this.unzoom.hidden = !isZoomed;
    this.draggable = Object.entries(handles); // [the dot's place among the traces, "x", "y" or "xy"]
    Object.assign(this, { signature, traces, layout, limits, clickable, source: JSON.stringify(traces) });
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
    const wanted = JSON.stringify([width, height, this.layout, [...this.legend.hidden]]) + this.source;
    if (!this.layout || width < 10 || height < 10 || wanted === this.drawnAs) return;
    this.drawnAs = wanted;
    const layout = { ...structuredClone(this.layout), width, height };
    fitTitles(layout);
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
      this.plot.on("plotly_doubleclick", () => this.resetZoom());
    }
  }

  zoomed(keys) {
    const ranges = AXES.map((name) => keys.includes(`${name}.range`) && this.plot.layout[name].range);
    if (ranges.some(Boolean)) this.zoomTo(ranges);
    else if (keys.includes("autorange")) this.resetZoom();
  }

  /** The ranges of x and y, in decades on a logarithmic axis. One that is false stays as it is. */
  zoomTo(ranges) {
    const ends = AXES.map((name, index) => {
      if (!ranges[index]) return ["", ""];
      const axis = this.layout[name];
      const values = roundedEnds(ranges[index], axis.type === "log", index ? undefined : this.limits);
      axis.range = axis.type === "log" ? values.map(Math.log10) : values;
      return values;
    });
    this.unzoom.hidden = false;
    this.sendZoom(ends.flat().join("_"));
  }

  resetZoom() {
    this.sendZoom("");
  }

  sendZoom(text) {
    live.edit(this.zoomKey, text);
    this.drawnAs = ""; // Plotly may have moved the axes by itself
    setTimeout(() => this.draw()); // not from inside its own handler
  }

  pressKey(event) {
    const change = ZOOM_KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !this.isDrawn || this.layout.xaxis.fixedrange)
      return;
    if (event.key === "0") this.resetZoom();
    if (!change || (change[0] === 1 && this.unzoom.hidden)) return;
    event.preventDefault();
    const ranges = AXES.map((name, index) => {
      const [low, high] = this.layout[name].range;
      const middle = (low + high) / 2 + change[index + 1] * (high - low);
      return [-0.5, 0.5].map((side) => middle + side * change[0] * (high - low));
    });
    this.zoomTo(ranges);
  }
}

/** The values at the ends of a range, to a thousandth of its length, which keeps the link short. */
function roundedEnds(range, isLog, [least, most] = [-Infinity, Infinity]) {
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const decimals = 3 - Math.floor(Math.log10(high - low));
  return [low, high].map((end) => {
    const value = isLog ? 10 ** end : Math.round(end * 10 ** decimals) / 10 ** decimals;
    return clamp(Number(value.toPrecision(isLog ? clamp(decimals + 1, 2, 14) : 14)), least, most);
  });
}
