// Plotly is four fifths of the download, so it comes last: controls, readouts and the ring work without it.
import { create } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";

let loaded;

async function loadPlotly() {
  const src = await window.rotorRequests.addressOfAsset("plotly.min.js");
  await new Promise((onload) =>
    document.head.append(create("script", { fetchPriority: "low", src, onload })),
  );
  live.refresh();
}

/** Resolves once Plotly is there, however many tries that takes. With `isShown`, the page is busy meanwhile. */
export function needPlotly(isShown) {
  loaded ??= loadPlotly();
  if (isShown && !window.Plotly) live.waitFor(loaded);
  return loaded;
}
