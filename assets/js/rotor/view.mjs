// The Rotor view: one clock drives the player, the ring, the marker, the counters and the progress chart.
import { chartAt } from "../chart.mjs";
import { scales } from "../curves.mjs";
import { byId, setText } from "../dom.mjs";
import { Player } from "./player.mjs";
import { Progress } from "./progress.mjs";
import { release, stopRelease } from "./release.mjs";
import { Ring } from "./ring.mjs";

const SINGLE_STEP = 0.05;
const JUMPS_PER_FRAME = 50000; // past this the clock slows down, and the page does not
const COUNTER_MS = 100;

const ring = new Ring();
let data; // the latest frame's
let speed;
let seed;
let run; // { player, progress, origin, expected }
let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
let animation = null;
let clock = 0; // milliseconds played
let counted = 0;

export function update(frame) {
  const changed = JSON.stringify(frame.data.table) !== JSON.stringify(data?.table);
  [data, speed] = [frame.data, Number(frame.controls.speed.text)];
  stopRelease();
  ring.prepare(data.scene);
  if (seed !== frame.controls.seed.text) {
    seed = frame.controls.seed.text;
    restart();
  } else {
    if (changed) run.player.change(data.table);
    if (!frame.held) run.progress.draw(data.progress);
  }
  setPlaying(playing);
}

export function leave() {
  stop();
  stopRelease();
}

function restart() {
  const player = new Player(data.table, Number(seed));
  run = {
    player,
    progress: new Progress(),
    origin: player.place,
    expected: { steps: 0, protons: 0, variance: 0 },
  };
  run.progress.draw(data.progress);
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
  const { player, expected, progress } = run;
  const [before, start] = [{ ...player.totals }, player.time];
  player.advance(duration, JUMPS_PER_FRAME);
  for (const name of Object.keys(expected)) expected[name] += data.growth[name] * (player.time - start);
  const { uptake, release: released } = player.totals;
  if (playing && uptake !== before.uptake) ring.fly(-1, uptake > before.uptake, clock);
  if (playing && released !== before.release) ring.fly(1, released < before.release, clock);
  progress.add({
    time: player.time,
    steps: position() - run.origin,
    mean: expected.steps,
    spread: Math.sqrt(expected.variance),
  });
}

const tenths = (value) => (Math.round(10 * value) / 10).toFixed(1); // never "-0.0"
const position = () => run.player.totals.turns + run.player.place;

function show(withCounters = true) {
  if (!run) return;
  const { player, expected, origin } = run;
  ring.draw(position(), player.group, clock);
  const { plot } = chartAt("energy");
  if (plot.on) {
    const { x, y } = scales(plot);
    byId("marker").style.translate =
      `${x.toPixel(player.place)}px ${y.toPixel(data.heights[player.state])}px`;
  }
  if (!withCounters) return;
  counted = clock;
  const texts = {
    clock: `After ${player.time.toFixed(2)} τ₀`,
    "count-steps": tenths(position() - origin),
    "mean-steps": `${tenths(expected.steps)} ± ${tenths(Math.sqrt(expected.variance))}`,
    "count-protons": String(player.totals.uptake),
    "mean-protons": tenths(expected.protons),
  };
  for (const [id, text] of Object.entries(texts)) setText(byId(id), text);
}

byId("play").addEventListener("click", () => setPlaying(!playing));
byId("restart").addEventListener("click", restart);
byId("release").addEventListener("click", release);
byId("step").addEventListener("click", () => {
  setPlaying(false);
  advance(SINGLE_STEP);
  show();
});
const resizes = new ResizeObserver(() => {
  ring.prepare();
  show();
});
for (const id of ["ring", "energy"]) resizes.observe(byId(id));
