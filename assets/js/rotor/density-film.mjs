// The densities relax over the steady ones, until the film ends or a frame replaces it.
import { chartAt } from "../charts/chart.mjs";
import { byId, setText, sleep } from "../dom.mjs";

const PICTURE_MS = 55;

export const playFilm = ([, film, clock]) => void play(film, clock); // Dash would count the wait as work

async function play({ x, states }, clock) {
  const chart = chartAt("densities");
  const { layout, steady = chart.traces } = chart.film?.layout === chart.layout ? chart.film : chart;
  const film = (chart.film = { layout, steady });
  const isOn = () => chart.film === film && chart.layout === layout && chart.isDrawn;
  for (let i = 0; i < clock.length && isOn(); i++) {
    chart.move(steady.map((trace, j) => (states[j] ? { ...trace, x, y: states[j][i] } : trace)));
    setText(byId("film-clock"), clock[i]);
    await sleep(PICTURE_MS);
  }
  if (isOn()) chart.move(steady);
  if (chart.film === film) setText(byId("film-clock"), "");
}
