// One clock drives the player, the ring, the marker in the energy diagram, the counters and the progress chart.
import { chartAt } from "../charts/chart.mjs";
import { scales } from "../charts/curves.mjs";
import { byId, create, setText } from "../dom.mjs";
import { Player } from "./player.mjs";
import { Progress } from "./progress.mjs";
import { Ring } from "./ring.mjs";

const SINGLE_STEP = 0.05;
const JUMPS_PER_FRAME = 50000; // past this the clock slows down, and the page does not
const COUNTER_MS = 100;

const marker = create("div", { id: "marker" });
let ring;
let progress;
let data; // the latest frame's
let speed;
let seed;
let player;
let start; // what the counters count from: the totals, the time and the position
let expected; // the exact means, and the variance, since then
let run; // the seed and the place in a lesson
let isMixed = false; // the rotor has changed since the counters started
let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
let animation = null;
let clock = 0; // milliseconds played
let counted = 0;

export const playedSamples = () => (progress.samples ?? []).map(Object.values);

/** Returns the listener for frames. */
export function wireRotor() {
  ring = new Ring();
  progress = new Progress();
  byId("energy").append(marker);
  byId("play").onclick = () => setPlaying(!playing);
  byId("restart").onclick = restart;
  byId("step").onclick = () => {
    setPlaying(false);
    advance(SINGLE_STEP);
    show();
  };
  chartAt("energy").onDraw = show;
  new ResizeObserver(() => {
    ring.prepare();
    show();
  }).observe(byId("ring"));
  return follow;
}

function follow({ data: sent, controls, choices, held }) {
  if (!sent.table) return stop();
  isMixed ||= sent.rotor !== data?.rotor;
  data = sent;
  speed = Number(controls.speed.value);
  seed = Number(controls.seed.value);
  if (data.scene) ring.prepare(data.scene);
  const asked = held ? run : [seed, choices.lesson, choices.stage, controls.step.value].join();
  if (!player || asked !== run) restart();
  else if (isMixed) player.change(data.table);
  run = asked;
  // Counts that mix two rotors would be true of neither.
  if (isMixed && !held) countAfresh();
  setPlaying(playing);
}

function restart() {
  player = new Player(data.table, seed);
  player.onCount = () => ring.traffic.follow(player, data.scene);
  countAfresh();
}

function countAfresh() {
  isMixed = false;
  start = { ...player.totals, time: player.time, position: position() };
  ring.startAfresh(player);
  expected = { steps: 0, protons: 0, variance: 0 };
  progress.clear();
  show();
}

function stop() {
  cancelAnimationFrame(animation);
  animation = null;
}

function setPlaying(on) {
  playing = on;
  setText(byId("play"), on ? "Pause" : "Play");
  if (!on) stop();
  else animation ??= requestAnimationFrame((now) => tick(now, now));
  show();
}

function tick(now, before) {
  const elapsed = Math.min(now - before, 100); // a tab in the background does not catch up
  animation = requestAnimationFrame((next) => tick(next, now));
  clock += elapsed;
  advance((speed * elapsed) / 1000);
  show(clock - counted > COUNTER_MS);
}

function advance(duration) {
  const before = player.time;
  player.advance(duration, JUMPS_PER_FRAME);
  for (const name of Object.keys(expected)) expected[name] += data.growth[name] * (player.time - before);
  progress.add({
    time: player.time - start.time,
    steps: position() - start.position,
    mean: expected.steps,
    spread: Math.sqrt(expected.variance),
  });
}

const tenths = (value) => (Math.round(10 * value) / 10).toFixed(1); // never "-0.0"
const position = () => player.totals.turns + player.place;

function show(withCounters = true) {
  if (!start) return;
  const steps = position() - start.position;
  const tallies = [player.totals.uptake - start.uptake, player.totals.release - start.release];
  if (data.scene) ring.draw({ position: position(), bound: player.group, steps, tallies, clock, playing });
  const energy = chartAt("energy");
  if (energy.isDrawn && data.heights) {
    const { x, y } = scales(energy.plot);
    marker.style.transform = `translate(${x.toPixel(player.place)}px, ${y.toPixel(data.heights[player.state])}px)`;
  }
  if (!withCounters) return;
  counted = clock;
  const texts = {
    clock: `After ${(player.time - start.time).toFixed(2)} τ₀`,
    "count-steps": tenths(steps),
    "mean-steps": `${tenths(expected.steps)} ± ${tenths(Math.sqrt(expected.variance))}`,
    "count-protons": String(tallies[0]),
    "mean-protons": tenths(expected.protons),
  };
  for (const [id, text] of Object.entries(texts)) setText(byId(id), text);
}
