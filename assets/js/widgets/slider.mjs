// A slider, by the ARIA pattern. dcc.Slider cannot announce "pH 6" for its position −6, and sends each
// move through Dash's store, which takes longer than a whole frame on a page of this size.
import { clamp, setAttributes } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { withDecimalMark } from "../text.mjs";
import { startDrag } from "./pointer.mjs";

const STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };

export class Slider {
  dragging = false;

  constructor(name, thumb) {
    Object.assign(this, { name, thumb });
    thumb.parentElement.addEventListener("pointerdown", (event) => this.drag(event));
    thumb.addEventListener("keydown", (event) => this.pressKey(event));
  }

  /** See `Scale` in components/widgets/controls.py. */
  setScale({ label, symbol, unit, low, high, last, step, isLog }) {
    Object.assign(this, { unit, low, high, last, step, isLog });
    const name = `${label} ${symbol}`.trim();
    setAttributes(this.thumb, { "aria-label": name, "aria-valuemin": low, "aria-valuemax": high });
  }

  show(position, spoken) {
    this.position = position;
    const onTrack = clamp(position, this.low, this.high);
    this.thumb.parentElement.style.setProperty("--at", (onTrack - this.low) / (this.high - this.low));
    setAttributes(this.thumb, { "aria-valuenow": onTrack, ...(spoken && { "aria-valuetext": spoken }) });
  }

  choose(position) {
    if (position === this.position) return;
    const value = this.isLog ? (10 ** position).toPrecision(3) : String(position);
    const isInfinite = position === this.high && this.high > this.last;
    // Until the server sends its fuller words, a screen reader gets the plain value.
    const text = isInfinite ? "∞" : `${value} ${this.unit}`.trim();
    this.show(position, withDecimalMark(text));
    live.edit(this.name, text, true); // with its unit, which an earlier edit may be about to change
  }

  drag(press) {
    if (press.button !== 0) return;
    const track = this.thumb.parentElement.getBoundingClientRect();
    const thumb = this.thumb.getBoundingClientRect();
    const onThumb = press.target === this.thumb;
    const offset = onThumb ? press.clientX - thumb.x - thumb.width / 2 : 0;
    const grid = Math.max(dragGrid(this.high - this.low), this.step < 1 ? 0 : 1);
    const follow = ({ clientX }) => {
      const position = this.low + ((clientX - offset - track.x) / track.width) * (this.high - this.low);
      const atEnd = position > (this.last + this.high) / 2;
      this.choose(atEnd ? this.high : clamp(snap(position, grid), this.low, this.last));
    };
    this.thumb.focus({ preventScroll: true, focusVisible: false });
    this.dragging = true;
    startDrag(press, follow, (isTap) => {
      if (isTap && !onThumb) follow(press);
      this.dragging = false;
    });
    if (!onThumb && press.pointerType !== "touch") follow(press); // a finger may be about to scroll
  }

  pressKey(event) {
    const end = { Home: this.low, End: this.high }[event.key];
    if (event.altKey || (end === undefined && !STEPS[event.key])) return;
    event.preventDefault();
    this.choose(end ?? this.stepped(STEPS[event.key]));
  }

  /** A typed value beyond the track steps on from where it is. */
  stepped(count) {
    const { position, low, last, high } = this;
    const next = snap(position + count * this.step, this.step / 1000);
    if (position === high && high > last) return count < 0 ? last : high;
    if (position < low || position > last) return next;
    return next > last ? high : Math.max(next, low);
  }
}

/** A round step of about 1/400 of the track. A class then asks for the same values, which the server caches. */
function dragGrid(range) {
  const [digits, exponent] = (range / 400).toExponential(6).split("e");
  return [5, 2, 1].find((round) => round <= digits) * 10 ** exponent;
}

const snap = (value, grid) => Number((Math.round(value / grid) * grid).toFixed(6));
