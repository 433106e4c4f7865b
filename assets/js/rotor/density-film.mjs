// The densities relax over the steady ones, until the film ends or a frame replaces it.
import { chartAt } from "../charts/chart.mjs";
import { byId, setText, sleep } from "../dom.mjs";
import { TEXT } from "../text.mjs";

const PICTURE_MS = 55;

export const playFilm = ([, film]) => void play(film); // Dash would count the wait as work

async function play({ times, x, states }) {
  const chart = chartAt("densities");
  const { layout, steady = chart.traces } = chart.film?.layout === chart.layout ? chart.film : chart;
  const film = (chart.film = { layout, steady });
  const isOn = () => chart.film === film && chart.layout === layout && chart.isDrawn;
  for (let i = 0; i < times.length && isOn(); i++) {
    chart.move(steady.map((trace, j) => (states[j] ? { ...trace, x, y: states[j][i] } : trace)));
    setText(byId("film-clock"), TEXT.filmClock(times[i].toPrecision(2)));
    await sleep(PICTURE_MS);
  }
  if (isOn()) chart.move(steady);
  if (chart.film === film) setText(byId("film-clock"), "");
}
