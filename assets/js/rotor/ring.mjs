// The picture of the motor. What moves is drawn over a copy of the background.
// components/cards/rotor/scene.py says what there is to draw.
import { byId, clamp, create } from "../dom.mjs";
import { TEXT } from "../text.mjs";
import { drawHead, Weight } from "./load.mjs";
import { Painter, polar, TURN } from "./painter.mjs";
import { alongChannel, besideMouth, fitPicture, MEMBRANE, RADIUS, UP } from "./geometry.mjs";
import { drawBackground } from "./background.mjs";
import { drawGates, drawProton, drawSubunit, PROTON } from "./shapes.mjs";
import { QUEUE, ProtonTracker } from "./proton-tracker.mjs";

const GLIDE_MS = 160;
const LARGEST_SUBUNIT = 18;
const TALLY_INDENT = 4.9; // past the name of the channel
const SCATTER = [0.754878, 0.56984]; // the steps of the R2 sequence, which covers a square evenly
const TRIES = 2000;

export class Ring {
  canvas = byId("ring");
  background = create("canvas");
  tracker = new ProtonTracker();
  gliding = {}; // counts that are shown a little late, so that the eye can follow a change
  clock = 0;

  /** Call when the scene, the theme or the size has changed. */
  prepare(scene = this.scene) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.scene = scene;
    this.geometry = scene && width && height ? fitPicture(scene, width, height) : null;
    if (!this.geometry) return;
    const { scale, type, left, edge } = this.geometry;
    const view = new DOMMatrix().scale(scale * devicePixelRatio).translate(-left, edge);
    const [still, moving] = [this.background, this.canvas].map((canvas) => {
      Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
      return new Painter(canvas, view, type, getComputedStyle(this.canvas));
    });
    const taken = drawBackground(still, scene, this.geometry);
    this.crowds = (scene.protons?.crowds ?? []).flatMap((count, side) => this.scatter(count, side, taken));
    this.painter = moving;
  }

  reset(player) {
    this.tracker.restart(player, this.scene);
    this.gliding = {};
    this.weight = new Weight();
  }

  scatter(count, side, taken) {
    const { left, right, edge } = this.geometry;
    const [near, room] = [MEMBRANE + (this.scene.protons.charges ? 15 : 10), PROTON + 2];
    const places = Array.from({ length: TRIES }, (_, i) => {
      const [across, out] = SCATTER.map((step) => (((i + 1) * step) % 1) * (right - left - 2 * room));
      return [left + room + across, UP[side] * (near + out)];
    });
    const isFree = ([x, y]) =>
      Math.abs(y) < edge - room &&
      !taken.some(([x0, y0, x1, y1]) => x > x0 - room && x < x1 + room && y > y0 - PROTON && y < y1 + PROTON);
    return places.filter(isFree).slice(0, count);
  }

  /** `position` and `steps` are in steps, and `bound` says whether the site at the stator holds a proton. */
  draw({ position, bound, steps, tallies, clock, playing }) {
    const { painter, scene, geometry } = this;
    if (!geometry) return;
    this.catchUp = playing ? 1 - Math.exp((this.clock - clock) / GLIDE_MS) : 1;
    this.clock = clock;
    painter.at([0, 0], 0, () => {
      painter.context.resetTransform();
      painter.context.drawImage(this.background, 0, 0);
    });
    const sites = this.drawSubunits(position, bound);
    if (scene.rules) drawGates(painter, scene.rules, geometry);
    if (scene.weight) this.weight.draw(painter, scene.weight, geometry, steps * geometry.step);
    if (scene.atp) {
      const made = Math.trunc((scene.atp * steps) / scene.subunits);
      const angle = position * geometry.step - geometry.offset;
      drawHead(painter, scene.atp, geometry, angle, made, this.glide("atp", made));
    }
    if (!scene.protons) return;
    for (const site of sites) drawProton(painter, ...site);
    this.crowds.forEach(([x, y], i) => {
      const adrift = [x + 2 * Math.sin(clock / 310 + 2 * i), y + 2 * Math.cos(clock / 370 + 5 * i)];
      drawProton(painter, adrift, false, 0.8 * PROTON);
    });
    for (const side of [0, 1]) this.drawQueue(side, tallies[side]);
  }

  glide(name, count) {
    const shown = clamp(this.gliding[name] ?? count, count - 1, count + 1);
    return (this.gliding[name] = shown + this.catchUp * (count - shown));
  }

  /** Returns the protons on the ring, which go on top of the gates. */
  drawSubunits(position, bound) {
    const { painter, scene, geometry } = this;
    const count = scene.subunits;
    const size = Math.min(LARGEST_SUBUNIT, RADIUS / (1 + 1 / Math.sin(geometry.step / 2)));
    const proton = Math.min(PROTON, size / 2);
    const out = size - proton - 2;
    const angleOf = (site) => (position - site) * geometry.step - geometry.offset;
    painter.disc([0, 0], RADIUS - size, "card", "green", 3);
    painter.path([[0, 0], polar(RADIUS - size, angleOf(0))], null, "edge", 3); // for the eye to follow the turn
    const protons = [];
    const grip = scene.protons?.grip;
    const marked = scene.flow ? this.tracker.mark.site : undefined;
    for (let site = 0; site < count; site++) {
      const is = (other) => (other - site) % count === 0;
      const filled = !scene.protons || bound || !is(Math.floor(position));
      const angle = angleOf(site) % TURN;
      painter.at(polar(RADIUS - size, angle), angle, () => drawSubunit(painter, size, filled, grip, out));
      if (filled) protons.push([polar(RADIUS - size + out, angle), is(marked), proton]);
    }
    return protons;
  }

  drawQueue(side, tally) {
    const { painter, scene, geometry, tracker } = this;
    const lag = this.glide(side, tracker.joined[side]) - tracker.joined[side];
    for (let place = 1; place <= QUEUE + 1; place++) {
      const isMarked = scene.flow && tracker.mark.side === side && tracker.mark.place === place;
      const share = (place + lag) / QUEUE;
      // The others melt into the crowd at the mouth.
      const size = isMarked ? PROTON : PROTON * clamp(6 * (1 - share), 0, 1);
      drawProton(painter, alongChannel(geometry, side, share), isMarked, size);
    }
    if (!scene.flow) return;
    const words = TEXT.netProtons(Math.abs(tally), tally === 0 ? "" : tally > 0 ? "↓" : "↑");
    painter.write(words, besideMouth(geometry, side, TALLY_INDENT), { bold: true });
  }
}
