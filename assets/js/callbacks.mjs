// The clientside callbacks, by the names that `Wiring.in_browser` gives.
import { showPanel } from "./widgets/buttons.mjs";
import { chartAt } from "./charts/chart.mjs";
import { byId, create, setProps, setText } from "./dom.mjs";
import { currentQuery, edit } from "./live-updates/client.mjs";
import { followLink } from "./live-updates/link.mjs";
import { needPlotly } from "./charts/load-plotly.mjs";
import { playedSamples } from "./rotor/animation.mjs";
import * as worksheet from "./panels/worksheet.mjs";

const PICTURE_MS = 55;
const CLIPPED_AT = 2000; // as in components/panels/lesson_editor.py
const dash = (window.dash_clientside ??= {});
const trigger = () => dash.callback_context.triggered_id;
dash.rotor = {
  followLink,
  startReading,
  wantFile,
  saveFile,
  takeFile,
  applyEdits,
  clipTexts: (...texts) => texts.map((text) => [...(text ?? "")].slice(0, CLIPPED_AT).join("")),
  ...worksheet,
  playFilm: (film) => void playFilm(film),
};

/** A lesson's new words are read from their top, by eye or by a screen reader. */
function startReading([lesson]) {
  if (lesson === "none") return;
  for (const part of [window, byId("controls"), byId("view")]) part.scrollTo(0, 0);
  if (document.hasFocus()) byId("lesson-task").focus({ preventScroll: true });
}

function wantFile(svg, png, csv, card) {
  const run = card === "progress" ? playedSamples() : [];
  return { kind: trigger().replace("save-", ""), card, link: currentQuery(), run, clicks: svg + png + csv };
}

/** For dcc.Download. Only a browser can make a picture of a figure. */
async function saveFile({ filename, content, figure }) {
  const at = Date.now(); // Dash would ignore the same file a second time
  if (!figure) return { filename, content, type: "text/csv", at };
  await needPlotly(true);
  const { width, height } = figure.layout;
  const format = filename.slice(-3);
  const image = await Plotly.toImage(figure, {
    format,
    width,
    height,
    scale: format === "png" ? 2 : 1,
    imageDataOnly: true,
  });
  if (format === "png") return { filename, content: image, base64: true, type: "image/png", at };
  const link = create("desc", { textContent: `${location.origin}${location.pathname}?${currentQuery()}` });
  return {
    filename,
    content: image.replace(/<\/svg>$/, () => `${link.outerHTML}</svg>`),
    type: "image/svg+xml",
    at,
  };
}

/** Keeps the file or the pasted text, and empties dcc.Upload, which would ignore the same file a second time. */
async function takeFile(contents, pasted, name) {
  const id = trigger();
  if (id.endsWith("paste")) {
    const text = new Blob([pasted]);
    const file = {
      name: "Pasted text",
      contents: text.size > limitOf(byId(id)) ? "" : await asDataUrl(text),
    };
    return [pasted.trim() ? file : dash.no_update, null];
  }
  byId(id).querySelector("input").value = "";
  return [contents ? { name, contents, at: Date.now() } : dash.no_update, null];
}

const limitOf = (element) => Number(element.closest?.("[data-limit]")?.dataset.limit ?? Infinity);

function asDataUrl(blob) {
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  return new Promise((resolve) => (reader.onload = () => resolve(reader.result)));
}

// dcc.Upload either reads a huge file whole or drops it in silence, so such a file never reaches it.
function stopHugeFile(event) {
  const [file] = (event.dataTransfer ?? event.target).files ?? [];
  if (!(file?.size > limitOf(event.target))) return;
  event.preventDefault();
  event.stopPropagation();
  const data = { name: file.name, contents: "", at: Date.now() };
  setProps(`${event.target.closest("dialog").id.replace("panel-", "")}-file`, { data });
}
for (const type of ["change", "drop"]) addEventListener(type, stopHugeFile, true);

function applyEdits(clicks, edits) {
  for (const [key, text] of Object.entries(edits)) edit(key, text);
  showPanel("");
}

/** The densities relax over the steady ones, until the film ends or a frame replaces it. */
async function playFilm([, { times, x, states }]) {
  const chart = chartAt("densities");
  const { layout, steady = chart.traces } = chart.film?.layout === chart.layout ? chart.film : chart;
  const film = (chart.film = { layout, steady });
  const isOn = () => chart.film === film && chart.layout === layout && chart.isDrawn;
  for (let i = 0; i < times.length && isOn(); i++) {
    chart.move(steady.map((trace, j) => (states[j] ? { ...trace, x, y: states[j][i] } : trace)));
    setText(byId("film-clock"), `after ${times[i].toPrecision(2)} τ₀`);
    await new Promise((resolve) => setTimeout(resolve, PICTURE_MS));
  }
  if (isOn()) chart.move(steady);
  if (chart.film === film) setText(byId("film-clock"), "");
}
