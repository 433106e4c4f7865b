// A student's readings, name and answer. They stay in the browser; components/panels/worksheet.py does the rest.
import { imageOf } from "../charts/load-plotly.mjs";
import { appeared, byId, create, setText, setValue, showNotice, sleep, triggeredId } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { progress } from "../rotor/progress.mjs";
import { ringImage } from "../rotor/ring.mjs";
import { TypedWork } from "../storage.mjs";
import { TEXT } from "../text.mjs";

// A row is { asPublished, cells, real, dot }. A cell is [the model's value, the same with its real unit],
// and `real` names the cells that the page showed in real units.
const VERSION = 2;
const FIELDS = { "worksheet-name": "name", "worksheet-answer": "answer" };
const work = new TypedWork({ clean, show });
let form; // the open lesson's storage key, its columns, and the most readings

/** Version 1 stored a row as the very words that release 2 showed. */
function upgradedRow({ formulas, ...texts }) {
  const cells = Object.entries(texts).map(([name, text]) => [name, text.replace(/\)$/, "").split(" (")]);
  return { asPublished: formulas !== "Exact", cells: Object.fromEntries(cells) };
}

/** A part that is damaged counts as empty. */
function clean({ version, name, answer, rows }) {
  const isText = (text) => typeof text === "string";
  const isRow = (cells) => cells.length > 0 && cells.every((cell) => cell.every(isText));
  const sound = { version: VERSION, name: isText(name) ? name : "", answer: isText(answer) ? answer : "" };
  try {
    if (version === 1) rows = rows.map(upgradedRow);
    return { ...sound, rows: rows.filter(({ cells }) => isRow(Object.values(cells))) };
  } catch {
    return { ...sound, rows: [] };
  }
}

function tableOf(rows) {
  const varies = (name) => new Set(rows.map((row) => row.cells[name]?.[0])).size > 1;
  const columns = form.columns.filter((c) => c.shown || (c.kind === "control" && varies(c.name)));
  const isReal = (name) => rows.every((row) => row.real?.includes?.(name));
  const written = (name, [value = "", real] = []) => {
    const unbroken = real?.replaceAll(" ", "\u00a0");
    if (!real) return value;
    return isReal(name) ? unbroken.replace(",\u00a0", ", ") : `${value} (${unbroken})`;
  };
  const headings = columns.map(({ name, heading, realHeading }) => (isReal(name) ? realHeading : heading));
  const lines = rows.map((row) => columns.map(({ name }) => written(name, row.cells[name])));
  if (rows.some((row) => row.asPublished)) {
    headings.push(TEXT.formulas);
    rows.forEach((row, i) => lines[i].push(row.asPublished ? TEXT.asPublished : TEXT.exact));
  }
  const table = create("table", { hidden: !rows.length });
  const [head, body] = [table.createTHead(), table.createTBody()];
  head.insertRow().append(...headings.map((textContent) => create("th", { textContent, scope: "col" })));
  for (const line of lines)
    body.insertRow().append(...line.map((textContent) => create("td", { textContent })));
  return table;
}

function show() {
  const { rows, ...words } = work.read();
  for (const [id, field] of Object.entries(FIELDS)) setValue(id, words[field]);
  setText(byId("worksheet-new"), work.erased ? TEXT.restoreSheet : TEXT.newSheet);
  byId("worksheet-new").hidden = !(work.erased || rows.length || words.name || words.answer);
  const table = tableOf(rows);
  table.rows[0].insertCell(0);
  rows.forEach((row, index) => {
    const remove = create("button", { textContent: "✕", onclick: () => removeReading(index) });
    remove.setAttribute("aria-label", (remove.title = TEXT.removeReading(index + 1)));
    table.rows[index + 1].insertCell(0).append(remove);
  });
  byId("worksheet-readings").replaceChildren(table);
  const count = rows.length < form.most ? TEXT.recorded : TEXT.sheetFull;
  setText(byId("worksheet-count"), count(rows.length, form.most));
  byId("worksheet-unkept").hidden = work.isSaved;
  byId("sheet")?.remove(); // what was printed is out of date
}

function removeReading(index) {
  work.write({ rows: work.read().rows.filter((row, i) => i !== index) });
  byId("worksheet-record").focus({ preventScroll: true });
}

const axesOf = ({ xaxis, yaxis }) => JSON.stringify([xaxis.title.text, yaxis.title.text]);

/** Where the student's dot is on the first chart, and on which axes. */
function dotOf({ cards, charts }) {
  const chart = charts[cards.find((name) => name in charts)];
  const dot = chart?.data[chart.ownDot];
  return dot && { x: dot.x[0], y: dot.y[0], axes: axesOf(chart.layout) };
}

/** The figure with a ring for each reading that was taken on its axes. */
function withReadings(figure, rows) {
  const dots = rows.map((row) => row.dot).filter((dot) => dot?.axes === axesOf(figure.layout));
  const [x, y] = ["x", "y"].map((axis) => dots.map((dot) => dot[axis]));
  const marker = { symbol: "circle-open", size: 17, color: "#0072b2", line: { width: 3 } };
  const readings = { name: TEXT.yourReadings, mode: "markers", x, y, marker, cliponaxis: false };
  return dots.length ? { ...figure, data: [...figure.data, readings] } : figure;
}

/** All values are of one frame, so they belong together. One that was typed just before is waited for. */
async function record() {
  if (form.columns.some(({ name }) => live.isPending(name))) await appeared("main[aria-busy=false]");
  const { rows } = work.read();
  const { data, text, controls, choices } = live.frame;
  if (rows.length >= form.most || ["predict", "aside"].includes(choices.stage)) return;
  const row = { asPublished: Boolean(data.asPublished), cells: {}, real: [], dot: dotOf(live.frame) };
  for (const { name, kind, isReal } of form.columns) {
    // A readout in real units is always exact, so it may not stand beside one that is as published.
    const readout = { text: text[`readout-${name}`], equivalent: !row.asPublished && text[`real-${name}`] };
    const { value, spoken, scale } = controls[name] ?? {};
    const control = scale?.isReal ? { text: value, equivalent: spoken } : controls[name];
    const cell = kind === "control" ? control : readout;
    if (cell?.text) row.cells[name] = [cell.text, cell.equivalent || ""];
    if (isReal && cell?.equivalent) row.real.push(name);
  }
  work.write({ rows: [...rows, row] });
  byId("worksheet-readings").querySelector("tbody tr:last-child td").scrollIntoView({ block: "nearest" });
}

/** Fills the gaps of the server's document, always as text, and gives it to dcc.Download or to the printer. */
export async function finishSheet({ to, filename, blank, figure }) {
  const sheet = new DOMParser().parseFromString(blank, "text/html");
  const { name, answer, rows } = work.read();
  sheet.getElementById("sheet-name").append(name);
  sheet.getElementById("sheet-answer").append(answer);
  sheet.getElementById("sheet-readings").append(rows.length ? tableOf(rows) : TEXT.noReadings);
  const [picture] = sheet.images;
  if (picture)
    picture.src = figure ? await imageOf(withReadings(figure, rows), { format: "svg" }) : ringImage();
  const content = `<!DOCTYPE html>${sheet.documentElement.outerHTML}`;
  if (to === "save") return { filename, content, type: "text/html", at: Date.now() };
  // It stays until the panel closes, since a phone prints long after `print` has returned.
  byId("sheet")?.remove();
  document.body.append(sheet.getElementById("sheet"));
  byId("panel-worksheet").onclose = () => byId("sheet")?.remove();
  await picture?.decode();
  let hasPrinted = window === parent; // a sandbox ignores `print` in silence
  addEventListener("beforeprint", () => (hasPrinted = true), { once: true });
  print();
  sleep(1000).then(() => hasPrinted || showNotice(TEXT.cannotPrint));
  return window.dash_clientside.no_update;
}

export function openWorksheet(described) {
  form = described;
  work.open(form.key);
}

addEventListener(
  "input",
  ({ target }) => FIELDS[target.id] && work.write({ [FIELDS[target.id]]: target.value }),
);

export const newSheet = () => work.eraseOrRestore();
export const recordReading = () => void record(); // Dash would count the wait as work, and never come to rest

export function wantSheet(...clicks) {
  const to = triggeredId().replace("worksheet-", "");
  return { to, link: live.query, run: progress.samplesFor(live.frame.cards[0]), clicks };
}
