// Plotly is four fifths of the download, so it comes last: controls, readouts and the ring work without it.
import { create, showNotice } from "../dom.mjs";
import { refresh, waitFor } from "../live-updates/client.mjs";

const ADDRESS = new URL("../../plotly.min.js", import.meta.url);
let arrived;
let arrival;
let attempt;
let failures = 0;

/** Resolves once Plotly is there, however many tries that takes. With `isShown`, the page is busy meanwhile. */
export function needPlotly(isShown) {
  arrival ??= new Promise((resolve) => {
    arrived = resolve;
    load();
  });
  if (isShown && !window.Plotly) waitFor(attempt);
  return arrival;
}

function load() {
  const script = create("script", { src: ADDRESS, fetchPriority: "low" });
  script.dataset.retried = "here";
  attempt = new Promise((resolve) => (script.onload = script.onerror = resolve)).then(({ type }) => {
    refresh(); // for the charts, or to learn of an upgrade
    if (type === "load") {
      if (failures > 2) showNotice("");
      return arrived();
    }
    script.remove();
    if (++failures > 2) showNotice("The charts have not arrived yet. The page keeps trying.");
    setTimeout(load, Math.min(10000, 300 * 2 ** failures));
  });
  document.head.append(script);
}
