// Position against time since the start. When the chart is full, its time axis doubles and every other
// sample goes, so its memory stays level.
import { dwells } from "./dwells.mjs";

const SAMPLES = 400;
const FIRST_SPAN = 20;

class Progress {
  scales = [1, 1]; // one τ0 and one step, in the units of the axes

  /** The server sends the chart with no curves, and they are filled in here. */
  attach(chart) {
    this.chart = chart;
    chart.receive = (drawing) => {
      if (drawing.layout) this.empty = drawing;
      if (drawing.layout) this.draw();
    };
  }

  setScales(scales) {
    if (String(scales) === String(this.scales)) return;
    this.scales = scales;
    this.draw();
  }

  /** What the server needs to export a card that shows the run. */
  samplesFor = (card) => ({ progress: this.samples?.map(Object.values), dwells: dwells.corners })[card] ?? [];

  clear() {
    this.span = FIRST_SPAN;
    this.samples = [{ time: 0, steps: 0, mean: 0, spread: 0 }];
    this.range = [-2, 2];
    this.draw();
  }

  add(sample) {
    if (sample.time - this.samples.at(-1).time < this.span / SAMPLES) return;
    this.samples.push(sample);
    const { time, steps, mean, spread } = sample;
    const [low, high] = [Math.min(steps, mean - spread), Math.max(steps, mean + spread)];
    if (time <= this.span && low >= this.range[0] && high <= this.range[1]) {
      if (this.chart.isDrawn) this.chart.move(this.traces());
      return;
    }
    while (time > this.span) {
      this.span *= 2;
      this.samples = this.samples.filter((_, i) => i % 2 === 0);
    }
    if (low < this.range[0]) this.range[0] = 2 * low;
    if (high > this.range[1]) this.range[1] = 2 * high;
    this.draw();
  }

  traces() {
    const column = (value) => this.samples.map(value);
    const [tau0, step] = this.scales;
    const x = column((sample) => sample.time * tau0);
    const edge = (side) => column(({ mean, spread }) => (mean + side * spread) * step);
    const band = { x: [...x, ...[...x].reverse()], y: [...edge(1), ...edge(-1).reverse()] };
    const curves = [{ x, y: column((sample) => sample.steps * step) }, { x, y: edge(0) }, band];
    return curves.map((curve, i) => ({ ...this.empty.data[i], ...curve }));
  }

  draw() {
    if (!this.empty || !this.samples) return;
    const layout = structuredClone(this.empty.layout);
    const [tau0, step] = this.scales;
    layout.xaxis.range = [0, this.span * tau0];
    layout.yaxis.range = this.range.map((end) => end * step);
    this.chart.show({ ...this.empty, data: this.traces(), layout });
  }
}

export const progress = new Progress();
