// The times between the steps of the motor that is playing, as histograms beside the exact curves.
import { chartAt } from "../charts/chart.mjs";
import { byId, setText } from "../dom.mjs";
import { withDecimalMark } from "../text.mjs";

const MOST_STEPS = 1e5; // the count ends here, so that its memory stays level
const rounded = (value) => (Number.isFinite(value) ? withDecimalMark(Number(value.toPrecision(3))) : "–");

class Dwells {
  times = []; // negative for a dwell that ends in a back step
  corners = []; // of the histograms, as components/cards/rotor/dwells.py takes them to be saved

  clear() {
    this.times = [];
    this.mark = this.since = null;
  }

  /** The player is at the mark of this number. The first step only starts the clock. */
  reach = (mark, time) => {
    if (mark === (this.mark ??= mark)) return;
    if (this.since !== null && this.times.length < MOST_STEPS)
      this.times.push((mark - this.mark) * (time - this.since));
    [this.mark, this.since] = [mark, time];
  };

  /** `tau0` is in the unit of the time axis. */
  show(tau0) {
    const [chart, { times }] = [chartAt("dwells"), this];
    const steps = times.length;
    if (chart.traces === this.traces && steps === this.shownSteps) return;
    const [low, high] = chart.layout?.xaxis.range ?? [0, 1];
    const bins = steps < 100 ? 10 : steps < 1000 ? 20 : 40;
    const width = (high - low) / bins;
    const heights = Array.from({ length: bins }, () => [0, 0]);
    let [total, back] = [0, 0];
    for (const signed of times) {
      const [time, way] = [Math.abs(signed) * tau0, Number(signed < 0)];
      const bin = heights[Math.floor((time - low) / width)];
      if (bin) bin[way] += 1 / (steps * width);
      total += time;
      back += way;
    }
    setText(byId("count-timed"), String(steps));
    setText(byId("count-dwell"), rounded(total / steps));
    setText(byId("count-back"), rounded((100 * back) / steps));
    const cornersOf = (bin, i) => [i, i + 1].map((edge) => [low + edge * width, ...bin, steps]);
    this.corners = steps ? heights.flatMap(cornersOf) : [];
    const column = (i) => (steps ? this.corners.map((corner) => corner[i]) : [NaN]);
    // A histogram's trace has its column as its `meta`.
    const filled = (trace) => (trace.meta ? { ...trace, x: column(0), y: column(trace.meta) } : trace);
    const isAsSent = !steps && chart.traces !== this.traces; // a frame's histograms are empty
    if (chart.traces && !isAsSent) chart.move(chart.traces.map(filled));
    [this.traces, this.shownSteps] = [chart.traces, steps];
  }
}

export const dwells = new Dwells();
