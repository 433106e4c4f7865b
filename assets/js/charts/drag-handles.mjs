// Dots that can be dragged, and charts that can be clicked. The server says what a place on the chart means.
import { scales } from "./curves.mjs";
import { create } from "../dom.mjs";
import { edit, hold, waitFor } from "../live-updates/client.mjs";
import { capture, followPointer } from "../widgets/pointer.mjs";

const DOUBLE_CLICK_MS = 400;

export class Grips {
  ways = []; // [the dot's place among the traces, "x", "y" or "xy"]
  handles = [];
  presses = 0;
  lastPress = -Infinity;

  constructor(chart) {
    this.chart = chart;
    chart.plot.addEventListener("pointerdown", (press) => this.clickable && this.click(press), true);
  }

  declare({ handles = {}, clickable }) {
    this.ways = Object.entries(handles);
    this.clickable = clickable;
    while (this.handles.length > this.ways.length) this.handles.pop().remove();
    while (this.handles.length < this.ways.length) {
      const handle = this.chart.box.appendChild(create("span", { className: "drag-handle" }));
      handle.addEventListener("pointerdown", (press) => this.drag(press, this.handles.indexOf(handle)));
      this.handles.push(handle);
    }
  }

  place() {
    const { x, y } = scales(this.chart.plot);
    this.ways.forEach(([index, ways], i) => {
      const dot = this.chart.traces[index];
      const [left, top] = [x.toPixel(dot.x[0] ?? NaN), y.toPixel(dot.y[0] ?? NaN)];
      const isSeen = x.holds(left) && y.holds(top) && !this.chart.legend.hidden.has(dot.legendgroup);
      this.handles[i].dataset.ways = ways;
      this.handles[i].style.transform = isSeen ? `translate(${left}px, ${top}px)` : "scale(0)";
    });
  }

  /** The dot goes to this point of the window. */
  send(name, clientX, clientY) {
    const { x, y } = scales(this.chart.plot);
    const corner = this.chart.box.getBoundingClientRect();
    edit(
      `@${this.chart.box.id}/${name}`,
      `${x.toValue(clientX - corner.x)} ${y.toValue(clientY - corner.y)}`,
      true,
    );
  }

  drag(press, number) {
    if (press.button !== 0) return;
    const { name } = this.chart.traces[this.ways[number][0]];
    const { x, y, width, height } = press.target.getBoundingClientRect();
    const [across, down] = [x + width / 2 - press.clientX, y + height / 2 - press.clientY];
    capture(press);
    hold(true);
    followPointer(
      press,
      ({ clientX, clientY }) => this.send(name, clientX + across, clientY + down),
      () => hold(false),
    );
  }

  /** A click counts once it is clear that it was no zoom, no scroll and no half of a double click. */
  click(press) {
    const mine = ++this.presses;
    const isSecond = press.timeStamp - this.lastPress < DOUBLE_CLICK_MS;
    this.lastPress = press.timeStamp;
    if (isSecond || press.button !== 0 || !press.target.matches(".nsewdrag")) return;
    let far = false;
    const move = (event) =>
      (far ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > 4);
    followPointer(press, move, (isTap) => {
      if (far || (!isTap && press.pointerType === "touch")) return;
      const wait = new Promise((resolve) => setTimeout(resolve, DOUBLE_CLICK_MS));
      waitFor(wait.then(() => mine === this.presses && this.send("", press.clientX, press.clientY)));
    });
  }
}
