// Plays the server's film of the densities relaxing, over the steady ones.
import { unpack } from "../arrays.mjs";
import { chartAt } from "../chart.mjs";
import { byId, setText, showNotice } from "../dom.mjs";
import { currentQuery } from "../updates.mjs";

const PICTURE_MS = 55;
const LABEL = byId("release").textContent;
let playing = null;

export async function release() {
  stopRelease();
  const chart = chartAt("densities");
  const mine = (playing = { steady: chart.traces });
  try {
    const response = await fetch(`api/release?${currentQuery()}`);
    if (!response.ok) throw new Error(await response.text());
    const { times, ...film } = await response.json();
    const [x, states] = [unpack(film.x), film.states.map(unpack)];
    for (let i = 0; i < times.length && playing === mine; i++) {
      const moving = states.map((state, j) => ({ ...mine.steady[2 + j], x, y: state[i] }));
      chart.move([...mine.steady.slice(0, 2), ...moving]);
      setText(byId("release"), `Relaxing: ${times[i].toPrecision(2)} τ₀`);
      await new Promise((resolve) => setTimeout(resolve, PICTURE_MS));
    }
  } catch (error) {
    showNotice(`The release did not start: ${error.message}`);
  }
  if (playing === mine) {
    chart.move(mine.steady);
    stopRelease();
  }
}

export function stopRelease() {
  playing = null;
  setText(byId("release"), LABEL);
}
