// Position against time since the start. When the chart is full, its time axis doubles and every other
// sample goes, so its memory stays level.
import { chartAt } from "../chart.mjs";

const SAMPLES = 400;
const FIRST_SPAN = 20;

export class Progress {
  span = FIRST_SPAN;
  samples = [{ time: 0, steps: 0, mean: 0, spread: 0 }];
  range = [-2, 2];

  add(sample) {
    if (sample.time - this.samples.at(-1).time < this.span / SAMPLES) return;
    this.samples.push(sample);
    const { time, steps, mean, spread } = sample;
    const [low, high] = [Math.min(steps, mean - spread), Math.max(steps, mean + spread)];
    if (time <= this.span && low >= this.range[0] && high <= this.range[1]) {
      chartAt("progress").move(this.traces());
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
    const x = column((sample) => sample.time);
    const edge = (side) => column(({ mean, spread }) => mean + side * spread);
    const band = { x: [...x, ...[...x].reverse()], y: [...edge(1), ...edge(-1).reverse()] };
    const curves = [band, { x, y: edge(0) }, { x, y: column((sample) => sample.steps) }];
    return curves.map((curve, i) => ({ ...this.figure.data[i], ...curve }));
  }

  /** `figure` is the server's empty chart. */
  draw(figure = this.figure) {
    this.figure = figure;
    const layout = structuredClone(figure.layout);
    [layout.xaxis.range, layout.yaxis.range] = [[0, this.span], [...this.range]];
    chartAt("progress").show({ data: this.traces(), layout });
  }
}
