// The drawing of the motor: membrane, stator, half-channels, ring and protons.
// The ring's centre is the origin, and y points down.
import { byId } from "../dom.mjs";

const HEIGHT = 316;
const MIN_WIDTH = 300;
const RADIUS = 76;
const MEMBRANE = 102; // half its thickness
const FLIGHT_MS = 380;
const TURN = 2 * Math.PI;

export class Ring {
  flights = []; // protons on their way through a channel

  constructor() {
    this.canvas = byId("ring");
    this.pen = this.canvas.getContext("2d");
    this.backdrop = document.createElement("canvas");
  }

  /** Call when the scene, the theme or the size has changed. */
  prepare(scene = this.scene) {
    const { clientWidth, clientHeight } = this.canvas;
    if (!scene || !clientHeight) return;
    const style = getComputedStyle(this.canvas);
    const names = ["card", "ink", "muted", "edge", "tint", "membrane", "blue", "red", "green", "font"];
    this.look = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
    this.scene = scene;
    for (const canvas of [this.canvas, this.backdrop]) {
      [canvas.width, canvas.height] = [clientWidth, clientHeight].map((size) => size * devicePixelRatio);
    }
    const { width, height } = this.canvas;
    const scale = Math.min(height / HEIGHT, width / MIN_WIDTH);
    this.view = new DOMMatrix([scale, 0, 0, scale, width / 2 - 22 * scale, height / 2]);
    [this.left, this.right, this.top] = [22 - width / 2 / scale, 22 + width / 2 / scale, -height / 2 / scale];
    this.drawBackdrop();
  }

  /** The point of a channel at `share` of the way from its mouth to the ring. Channel 1 is side −1. */
  alongChannel(side, share) {
    const [x, y] = polar(RADIUS + 9, (-side * this.scene.gap * TURN) / this.scene.subunits / 2);
    const [rest, bend] = [1 - share, RADIUS + 48];
    return [
      (1 - share ** 2) * bend + share ** 2 * x,
      rest ** 2 * side * (MEMBRANE + 12) + (1 - rest ** 2) * y,
    ];
  }

  drawBackdrop() {
    const { look, left, right, top } = this;
    const pen = this.backdrop.getContext("2d");
    pen.setTransform(this.view);
    const box = (colour, ...rectangle) => {
      pen.fillStyle = colour;
      pen.beginPath();
      (pen.roundRect ?? pen.rect).apply(pen, rectangle); // Safari 15 has no round corners
      pen.fill();
    };
    box(look.tint, left, top, right - left, -2 * top, 0);
    box(look.membrane, left, -MEMBRANE, right - left, 2 * MEMBRANE, 0);
    for (let x = left + 4; x < right; x += 9) {
      for (const side of [-1, 1]) disc(pen, x, side * (MEMBRANE - 3), 3.2, `${look.edge}55`);
    }
    box(look.edge, RADIUS + 6, -MEMBRANE - 4, 72, 2 * MEMBRANE + 8, 18);
    Object.assign(pen, { strokeStyle: look.tint, lineWidth: 13 });
    for (const side of [-1, 1]) {
      pen.beginPath();
      for (let i = 0; i <= 20; i++) pen.lineTo(...this.alongChannel(side, i / 20));
      pen.stroke();
    }
    disc(pen, 0, 0, RADIUS, look.card);
    const write = (text, x, y, align = "left", colour = look.ink) => {
      Object.assign(pen, {
        font: `11.5px ${look.font}`,
        textBaseline: "middle",
        textAlign: align,
        fillStyle: colour,
      });
      pen.fillText(text, x, y);
    };
    write(this.scene.labels[0], left + 7, -MEMBRANE - 13);
    write(this.scene.labels[1], left + 7, MEMBRANE + 14);
    write("membrane", left + 7, MEMBRANE - 17, "left", look.muted);
    write("stator", RADIUS + 52, 0, "center", "#000");
    write("channel 1", RADIUS + 48, -MEMBRANE - 13, "center");
    write("channel 2", RADIUS + 48, MEMBRANE + 14, "center");
    write("c-ring", 0, 0, "center", look.muted);
    this.drawArrow(pen);
  }

  /** The working direction. */
  drawArrow(pen) {
    Object.assign(pen, { strokeStyle: this.look.edge, lineWidth: 1.5 });
    pen.beginPath();
    pen.arc(0, 0, 28, 0.9, -Math.PI / 2, true);
    pen.moveTo(6, -33);
    pen.lineTo(0, -28);
    pen.lineTo(6, -23);
    pen.stroke();
  }

  /** Shows a proton going from a channel's mouth to the ring, or back. */
  fly(side, inwards, now) {
    this.flights = [
      ...this.flights.filter((flight) => flight.side !== side || now - flight.start > 150),
      { side, inwards, start: now },
    ];
  }

  /** `position` is in steps, `bound` says whether the site at the stator holds a proton. */
  draw(position, bound, now) {
    const { pen, look, scene } = this;
    if (!scene) return;
    pen.resetTransform();
    pen.drawImage(this.backdrop, 0, 0);
    pen.setTransform(this.view);
    const count = scene.subunits;
    const active = ((Math.floor(position) % count) + count) % count;
    const size = Math.min(20, (0.92 * Math.PI * RADIUS) / (count + Math.PI));
    for (let i = 0; i < count; i++) {
      const angle = ((position - i - scene.gap / 2) * TURN) / count;
      const empty = i === active && !bound;
      // One subunit is marked, so that the eye can follow the turn.
      disc(pen, ...polar(RADIUS + 4 - size, angle), size, empty ? look.red : look.green);
      if (i === 0) disc(pen, ...polar(RADIUS - 2 * size - 2, angle), 3.5, look.ink);
      disc(pen, ...polar(RADIUS - 2, angle), 6.2, look.card);
      if (!empty) disc(pen, ...polar(RADIUS - 2, angle), 4.4, look.blue);
    }
    this.drawCrowds(now);
    this.flights = this.flights.filter(({ start }) => now - start < FLIGHT_MS);
    for (const { side, inwards, start } of this.flights) {
      const share = (now - start) / FLIGHT_MS;
      disc(pen, ...this.alongChannel(side, inwards ? share : 1 - share), 4.4, look.blue);
    }
  }

  /** The crowds only show the concentrations; their drifting is no part of the model. */
  drawCrowds(now) {
    const [from, to] = [this.left + 8, this.right - 8];
    this.scene.crowds.forEach((count, index) => {
      for (let i = 1; i <= count; i++) {
        const x = from + ((i * 0.618) % 1) * (to - from) + 3 * Math.sin(now / 310 + 2 * i);
        const y =
          MEMBRANE + 29 + ((i * 0.4142) % 1) * (-this.top - MEMBRANE - 36) + 3 * Math.cos(now / 370 + 5 * i);
        disc(this.pen, x, index ? y : -y, 3.4, this.look.blue);
      }
    });
  }
}

/** Angles run anticlockwise on the screen. */
const polar = (radius, angle) => [radius * Math.cos(angle), -radius * Math.sin(angle)];

function disc(pen, x, y, radius, colour) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, TURN);
  pen.fill();
}
