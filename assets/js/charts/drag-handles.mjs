// Dots that can be dragged, and charts that can be clicked. The server says what a place on the chart means.
import { create, resizeList, sleep } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { followPointer, startDrag } from "../widgets/pointer.mjs";
import { scales } from "./curves.mjs";

const DOUBLE_CLICK_MS = 400;

export class DragHandles {
  lastPress = null;

  constructor(chart) {
    this.chart = chart;
    this.layer = chart.box.appendChild(create("span"));
    this.layer.onpointerdown = (press) => press.button === 0 && this.drag(press);
    chart.plot.addEventListener("pointerdown", (press) => chart.clickable && this.click(press), true);
  }

  place() {
    const { plot, traces, legend, draggable } = this.chart;
    const { x, y } = scales(plot);
    resizeList(this.layer, draggable.length, "span", { className: "drag-handle" }).forEach((handle, i) => {
      const [index, directions] = draggable[i];
      const dot = traces[index];
      const [left, top] = [x.toPixel(dot.x[0] ?? NaN), y.toPixel(dot.y[0] ?? NaN)];
      const isVisible = x.contains(left) && y.contains(top) && !legend.hidden.has(dot.legendgroup);
      Object.assign(handle.dataset, { directions, dot: dot.name });
      handle.style.transform = isVisible ? `translate(${left}px, ${top}px)` : "scale(0)";
    });
  }

  /** Asks the server to move the dot to this point of the window. */
  send(dot, point) {
    live.edit(`@${this.chart.box.id}/${dot}`, this.chart.valueAt(point).join(" "), true);
  }

  drag(press) {
    const { dot } = press.target.dataset;
    const { x, y, width, height } = press.target.getBoundingClientRect();
    const [dx, dy] = [x + width / 2 - press.clientX, y + height / 2 - press.clientY];
    startDrag(press, (move) => this.send(dot, { clientX: move.clientX + dx, clientY: move.clientY + dy }));
  }

  /** A click counts once it is clear that it was no zoom, no scroll and no half of a double click. */
  click(press) {
    const isSecond = press.timeStamp - this.lastPress?.timeStamp < DOUBLE_CLICK_MS;
    this.lastPress = press;
    if (isSecond || press.button !== 0 || !press.target.matches(".nsewdrag")) return;
    let far = false;
    const move = (event) =>
      (far ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > 4);
    followPointer(press, move, (isTap) => {
      if (far || (!isTap && press.pointerType === "touch")) return;
      live.waitFor(sleep(DOUBLE_CLICK_MS).then(() => press === this.lastPress && this.send("", press)));
    });
  }
}
