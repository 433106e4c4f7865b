// Plotly is four fifths of the download, so it comes last: controls, readouts and the ring work without it.
import { create, showNotice, sleep } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { TEXT } from "../text.mjs";

const ADDRESS = new URL("../../plotly.min.js", import.meta.url);
let loaded;

/** Resolves once Plotly is there, however many tries that takes. With `isShown`, the page is busy meanwhile. */
export function needPlotly(isShown) {
  loaded ??= load();
  if (isShown && !window.Plotly) live.waitFor(loaded);
  return loaded;
}

export async function imageOf(figure, options) {
  await needPlotly(true);
  return Plotly.toImage(figure, { width: figure.layout.width, height: figure.layout.height, ...options });
}

async function load(failures = 0) {
  const script = create("script", { fetchPriority: "low", src: ADDRESS });
  script.dataset.retried = "here";
  document.head.append(script);
  const { type } = await new Promise((resolve) => (script.onload = script.onerror = resolve));
  live.refresh(); // for the charts, or to learn of an upgrade
  if (failures >= 2) showNotice(type === "load" ? "" : TEXT.chartsLate);
  if (type === "load") return;
  script.remove();
  await sleep(Math.min(10000, 600 * 2 ** failures));
  return load(failures + 1);
}
