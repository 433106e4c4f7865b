// Plotly is four fifths of the download, so it comes last: controls, readouts and the ring work without it.
import { create } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";

const ADDRESS = new URL("../../plotly.min.js", import.meta.url);
let loaded;

/** Resolves once Plotly is there, however many tries that takes. With `isShown`, the page is busy meanwhile. */
export function needPlotly(isShown) {
  loaded ??= new Promise((onload) => {
    document.head.append(create("script", { fetchPriority: "low", src: ADDRESS, onload }));
  }).then(() => live.refresh());
  if (isShown && !window.Plotly) live.waitFor(loaded);
  return loaded;
}

export async function imageOf(figure, options) {
  await needPlotly(true);
  return Plotly.toImage(figure, { width: figure.layout.width, height: figure.layout.height, ...options });
}
