// One clock drives the player, the ring, the marker in the energy diagram, the counters and the charts of the run.
import { chartAt } from "../charts/chart.mjs";
import { scales } from "../charts/curves.mjs";
import { byId, clamp, create, setText } from "../dom.mjs";
import { TEXT, withDecimalMark } from "../text.mjs";
import { dwells } from "./dwells.mjs";
import { Player } from "./player.mjs";
import { progress } from "./progress.mjs";
import { Ring } from "./ring.mjs";
import { Welcome } from "./welcome.mjs";

const SINGLE_STEP = 0.05;
const JUMPS_PER_FRAME = 50000; // past this the clock slows down, and the page does not
const COUNTER_MS = 100;
const GLIDE_MS = 150; // protons in the half-channels are shown this late, so that the eye can follow them
const SHARP_SPEED = 3; // τ0 a second. Any faster, the jitter would be a flicker, so the ring glides too.
const tenths = (value) => withDecimalMark((Math.round(10 * value) / 10).toFixed(1)); // never "-0.0"

/** `tau0` is in milliseconds, and comes only with real units. */
const clockText = (time, tau0) =>
  tau0 ? TEXT.realClock(Number((time * tau0).toPrecision(3))) : TEXT.clock(withDecimalMark(time.toFixed(2)));

export class RotorAnimation {
  ring = new Ring();
  welcome = new Welcome();
  energy = chartAt("energy");
  marker = this.energy.box.appendChild(create("div", { id: "marker" }));
  start = null; // what the counters count from: the totals, the time and the position
  expected = null; // the exact means, and the variance, since then
  rotorChanged = false; // since the counters started
  playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  shown = null; // the position and the proton counts in the picture, which may trail the player's
  boundIn = {}; // whether the site held a proton when it was last in each section of a step
  thirds = 0; // of a turn, under the load of making ATP, net
  atp = 0; // made in this run, net
  clock = 0; // milliseconds played
  countersShownAt = 0;

  constructor() {
    progress.attach(chartAt("progress"));
    byId("play").onclick = () => this.setPlaying(!this.playing);
    byId("restart").onclick = () => this.restart();
    byId("step").onclick = () => {
      this.playing = false;
      this.advance(SINGLE_STEP);
      this.setPlaying(false);
    };
    this.energy.onDraw = () => this.show();
  }

  update(frame) {
    const { data, controls, choices, dragging } = frame;
    this.welcome.update(frame);
    if (!data.dwellScale) dwells.corners = []; // they would not follow the rotor or the units
    if (!data.table) return this.stop();
    this.rotorChanged ||= data.rotor !== this.data?.rotor;
    Object.assign(this, { data, speed: Number(controls.speed.value), seed: Number(controls.seed.value) });
    this.ring.update(data);
    if (data.progressScales && !dragging) progress.setScales(data.progressScales);
    // Another seed, organism or place in a lesson starts a new run.
    const run = dragging
      ? this.run
      : [this.seed, choices.organism, choices.lesson, choices.stage, controls.step.value].join();
    if (!this.player || run !== this.run) this.restart();
    else if (this.rotorChanged) this.player.change(data.table);
    this.run = run;
    if (!data.scene?.atp) this.atp = this.thirds = 0;
    // Counts that mix two rotors would be true of neither. The ATP is compared with no average, so it goes on.
    if (this.rotorChanged && !dragging) this.resetCounters();
    if (this.rotorChanged) dwells.clear();
    this.setPlaying(this.playing);
  }

  restart() {
    this.player = new Player(this.data.table, this.seed);
    this.atp = this.thirds = 0;
    this.resetCounters();
  }

  resetCounters() {
    this.rotorChanged = false;
    this.start = { ...this.player.totals, time: this.player.time, position: this.player.position };
    this.shown = null;
    this.expected = { steps: 0, protons: 0, variance: 0 };
    progress.clear();
    dwells.clear();
    this.show();
  }

  stop() {
    cancelAnimationFrame(this.nextTick);
    this.nextTick = null;
  }

  setPlaying(playing) {
    this.playing = playing;
    setText(byId("play"), playing ? TEXT.pause : TEXT.play);
    if (!playing) this.stop();
    else this.nextTick ??= requestAnimationFrame((now) => this.tick(now, now));
    this.show();
  }

  tick(now, before) {
    const elapsed = Math.min(now - before, 100); // a tab in the background does not catch up
    this.nextTick = requestAnimationFrame((next) => this.tick(next, now));
    this.clock += elapsed;
    this.advance((this.speed * elapsed) / 1000);
    this.show(this.clock - this.countersShownAt > COUNTER_MS);
  }

  advance(duration) {
    const { player, expected, start, data } = this;
    const before = { time: player.time, position: player.position };
    player.advance(duration, JUMPS_PER_FRAME, this.rotorChanged ? [] : data.marked, dwells.reach);
    for (const name of Object.keys(expected))
      expected[name] += data.growth[name] * (player.time - before.time);
    const [time, steps] = [player.time - start.time, player.position - start.position];
    if (data.scene?.atp) this.countAtp(player.position - before.position, data.scene);
    progress.add({ time, steps, mean: expected.steps, spread: Math.sqrt(expected.variance) });
  }

  /** The count changes only at a whole third of a turn from its last change, so jitter makes no ATP. */
  countAtp(steps, { atp: { perTurn }, subunits }) {
    this.thirds += (perTurn * steps) / subunits;
    const atp = clamp(this.atp, Math.floor(this.thirds), Math.ceil(this.thirds));
    if (atp !== this.atp && this.playing) this.ring.passAtp(atp > this.atp);
    this.atp = atp;
  }

  drawRing() {
    const { player, clock, playing, speed, boundIn } = this;
    const now = {
      position: player.position,
      entry: -player.totals.uptake,
      exit: player.totals.release,
      clock,
    };
    const before = playing && this.shown ? this.shown : now;
    const glide = (name, lag) =>
      now[name] + (lag ? (before[name] - now[name]) * Math.exp((before.clock - clock) / lag) : 0);
    const position = glide("position", speed > SHARP_SPEED ? Math.min(GLIDE_MS, 10 * speed) : 0);
    const [entry, exit] = [glide("entry", GLIDE_MS), glide("exit", GLIDE_MS)];
    this.shown = { position, entry, exit, clock };
    const isAtStator = (at) => at - Math.floor(at) < this.data.scene.protons?.gap;
    boundIn[isAtStator(player.position)] = player.group;
    const bound = boundIn[isAtStator(position)] ?? player.group;
    this.ring.draw({ position, bound, joined: [entry, exit] });
  }

  show(withCounters = true) {
    const { player, expected, start, data, clock } = this;
    if (!start) return;
    if (data.scene) this.drawRing();
    if (this.energy.isDrawn && data.heights) {
      const { x, y } = scales(this.energy.plot);
      const place = player.place + (player.place < data.cycleStart ? 1 : 0);
      this.marker.style.transform = `translate(${x.toPixel(place)}px, ${y.toPixel(data.heights[player.state])}px)`;
    }
    if (!withCounters) return;
    this.countersShownAt = clock;
    if (data.dwellScale) dwells.show(data.dwellScale);
    setText(byId("clock"), clockText(player.time - start.time, data.scene?.tau0));
    setText(byId("count-steps"), tenths(player.position - start.position));
    setText(byId("count-atp"), String(this.atp));
    setText(byId("mean-steps"), `${tenths(expected.steps)} ± ${tenths(Math.sqrt(expected.variance))}`);
    setText(byId("count-protons"), String(player.totals.uptake - start.uptake));
    setText(byId("mean-protons"), tenths(expected.protons));
  }
}
