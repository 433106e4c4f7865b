// One clock drives the player, the ring, the marker in the energy diagram, the counters and the progress chart.
import { chartAt } from "../charts/chart.mjs";
import { scales } from "../charts/curves.mjs";
import { byId, create, setText } from "../dom.mjs";
import { TEXT } from "../text.mjs";
import { Player } from "./player.mjs";
import { progress } from "./progress.mjs";
import { Ring } from "./ring.mjs";

const SINGLE_STEP = 0.05;
const JUMPS_PER_FRAME = 50000; // past this the clock slows down, and the page does not
const COUNTER_MS = 100;
const tenths = (value) => (Math.round(10 * value) / 10).toFixed(1); // never "-0.0"

export class RotorAnimation {
  ring = new Ring();
  energy = chartAt("energy");
  marker = this.energy.box.appendChild(create("div", { id: "marker" }));
  start = null; // what the counters count from: the totals, the time and the position
  expected = null; // the exact means, and the variance, since then
  rotorChanged = false; // since the counters started
  playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  clock = 0; // milliseconds played
  countersShownAt = 0;

  constructor() {
    progress.attach(chartAt("progress"));
    byId("play").onclick = () => this.setPlaying(!this.playing);
    byId("restart").onclick = () => this.restart();
    byId("step").onclick = () => {
      this.advance(SINGLE_STEP);
      this.setPlaying(false);
    };
    this.energy.onDraw = () => this.show();
    new ResizeObserver(() => {
      this.ring.prepare();
      this.show();
    }).observe(byId("ring"));
  }

  update({ data, controls, choices, dragging }) {
    if (!data.table) return this.stop();
    this.rotorChanged ||= data.rotor !== this.data?.rotor;
    Object.assign(this, { data, speed: Number(controls.speed.value), seed: Number(controls.seed.value) });
    if (data.scene) this.ring.prepare(data.scene);
    // Another seed, or another place in a lesson, starts a new run.
    const run = dragging ? this.run : [this.seed, choices.lesson, choices.stage, controls.step.value].join();
    if (!this.player || run !== this.run) this.restart();
    else if (this.rotorChanged) this.player.change(data.table);
    this.run = run;
    // Counts that mix two rotors would be true of neither.
    if (this.rotorChanged && !dragging) this.resetCounters();
    this.setPlaying(this.playing);
  }

  restart() {
    this.player = new Player(this.data.table, this.seed);
    this.player.onCount = () => this.ring.tracker.follow(this.player, this.data.scene);
    this.resetCounters();
  }

  resetCounters() {
    this.rotorChanged = false;
    this.start = { ...this.player.totals, time: this.player.time, position: this.player.position };
    this.ring.reset(this.player);
    this.expected = { steps: 0, protons: 0, variance: 0 };
    progress.clear();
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
    const before = player.time;
    player.advance(duration, JUMPS_PER_FRAME);
    for (const name of Object.keys(expected)) expected[name] += data.growth[name] * (player.time - before);
    const [time, steps] = [player.time - start.time, player.position - start.position];
    progress.add({ time, steps, mean: expected.steps, spread: Math.sqrt(expected.variance) });
  }

  show(withCounters = true) {
    const { player, expected, start, data, clock, playing } = this;
    if (!start) return;
    const { position, totals, group: bound } = player;
    const steps = position - start.position;
    const tallies = [totals.uptake - start.uptake, totals.release - start.release];
    if (data.scene) this.ring.draw({ position, bound, steps, tallies, clock, playing });
    if (this.energy.isDrawn && data.heights) {
      const { x, y } = scales(this.energy.plot);
      this.marker.style.transform = `translate(${x.toPixel(player.place)}px, ${y.toPixel(data.heights[player.state])}px)`;
    }
    if (!withCounters) return;
    this.countersShownAt = clock;
    setText(byId("clock"), TEXT.clock((player.time - start.time).toFixed(2)));
    setText(byId("count-steps"), tenths(steps));
    setText(byId("mean-steps"), `${tenths(expected.steps)} ± ${tenths(Math.sqrt(expected.variance))}`);
    setText(byId("count-protons"), String(tallies[0]));
    setText(byId("mean-protons"), tenths(expected.protons));
  }
}
