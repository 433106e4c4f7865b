// A student's readings, name and answer. They stay in the browser; components/panels/worksheet.py does the rest.
import { appeared, byId, create, setText } from "../dom.mjs";
import { currentQuery, isPending, onFrame } from "../live-updates/client.mjs";
import { needPlotly } from "../charts/load-plotly.mjs";
import { playedSamples } from "../rotor/animation.mjs";

const VERSION = 1;
const unkept = new Map(); // what the storage has refused, as it does in a sandboxed frame
let form; // the open lesson's storage key, its columns, and the most readings
let frame;
onFrame((latest) => (frame = latest));

/** Read anew for each use, since another tab may have changed it. What is damaged counts as empty. */
function stored() {
  try {
    const { version, name, answer, rows } =
      unkept.get(form.key) ?? JSON.parse(localStorage.getItem(form.key));
    const texts = [name, answer, ...rows.flatMap(Object.values)];
    if (version === VERSION && texts.every((text) => typeof text === "string")) return { name, answer, rows };
  } catch {
    // Nothing is stored, or nothing that can be read.
  }
  return { name: "", answer: "", rows: [] };
}

function store(change) {
  const work = { ...stored(), ...change, version: VERSION };
  try {
    localStorage.setItem(form.key, JSON.stringify(work));
    unkept.delete(form.key);
  } catch {
    unkept.set(form.key, work);
  }
  show();
}

function tableOf(rows) {
  const differs = (name) => new Set(rows.map((row) => row[name]?.split(" (")[0])).size > 1;
  const columns = form.columns.filter(
    ({ name, kind, shown }) => shown || (kind === "control" && differs(name)),
  );
  if (rows.some((row) => row.formulas !== "Exact")) columns.push({ name: "formulas", heading: "Formulas" });
  const table = create("table", { hidden: !rows.length });
  const headings = columns.map(({ heading }) => create("th", { textContent: heading, scope: "col" }));
  table
    .createTHead()
    .insertRow()
    .append(...headings);
  const body = table.createTBody();
  for (const row of rows)
    body.insertRow().append(...columns.map(({ name }) => create("td", { textContent: row[name] })));
  return table;
}

function show() {
  const { rows } = stored();
  const table = tableOf(rows);
  table.rows[0].insertCell(0);
  rows.forEach((row, index) => {
    const remove = create("button", { textContent: "✕", onclick: () => removeReading(index) });
    remove.setAttribute("aria-label", (remove.title = `Remove reading ${index + 1}`));
    table.rows[index + 1].insertCell(0).append(remove);
  });
  byId("worksheet-readings").replaceChildren(table);
  const full = rows.length >= form.most ? " The sheet is full: remove one." : "";
  setText(byId("worksheet-count"), `${rows.length} of ${form.most} recorded.${full}`);
  byId("worksheet-unkept").hidden = !unkept.has(form.key);
  byId("sheet")?.remove(); // what was printed is out of date
}

function removeReading(index) {
  store({ rows: stored().rows.filter((row, i) => i !== index) });
  byId("worksheet-record").focus({ preventScroll: true });
}

/** All values are of one frame, so they belong together. One that was typed just before is waited for. */
async function record() {
  if (form.columns.some(({ name }) => isPending(name))) await appeared("main[aria-busy=false]");
  const { rows } = stored();
  if (rows.length >= form.most || ["predict", "aside"].includes(document.documentElement.dataset.stage))
    return;
  const row = { formulas: frame.text["formulas-in-use"] };
  for (const { name, kind } of form.columns) {
    // A readout in real units is always exact, so it may not stand beside one that is as published.
    const readout = {
      text: frame.text[`readout-${name}`],
      equivalent: row.formulas === "Exact" && frame.text[`real-${name}`],
    };
    const { text, equivalent } = kind === "control" ? frame.controls[name] : readout;
    row[name] = equivalent ? `${text} (${equivalent.replaceAll(" ", "\u00a0")})` : text;
  }
  store({ rows: [...rows, row] });
  byId("worksheet-readings").querySelector("tbody tr:last-child td").scrollIntoView({ block: "nearest" });
}

async function pictureOf(figure) {
  if (!figure) return byId("ring").toDataURL();
  await needPlotly(true);
  return Plotly.toImage(figure, { format: "svg", width: figure.layout.width, height: figure.layout.height });
}

/** Fills the gaps of the server's document, always as text, and gives it to dcc.Download or to the printer. */
export async function finishSheet({ to, filename, blank, figure }) {
  const sheet = new DOMParser().parseFromString(blank, "text/html");
  const { name, answer, rows } = stored();
  sheet.getElementById("sheet-name").append(name);
  sheet.getElementById("sheet-answer").append(answer);
  sheet.getElementById("sheet-readings").append(rows.length ? tableOf(rows) : "None were recorded.");
  const [picture] = sheet.images;
  if (picture) picture.src = await pictureOf(figure);
  const content = `<!DOCTYPE html>${sheet.documentElement.outerHTML}`;
  if (to === "save") return { filename, content, type: "text/html", at: Date.now() };
  // It stays until the panel closes, since a phone prints long after `print` has returned.
  byId("sheet")?.remove();
  document.body.append(sheet.getElementById("sheet"));
  byId("panel-worksheet").onclose = () => byId("sheet")?.remove();
  await picture?.decode();
  print();
  return window.dash_clientside.no_update;
}

export function openWorksheet(described) {
  form = described;
  show();
  const { name, answer } = stored();
  return [name, answer];
}

export function keepWords(name, answer) {
  const before = stored();
  if (name !== before.name || answer !== before.answer) store({ name: name ?? "", answer: answer ?? "" });
}

export const recordReading = () => void record(); // Dash would count the wait as work, and never come to rest

export function wantSheet(...clicks) {
  const to = window.dash_clientside.callback_context.triggered_id.replace("worksheet-", "");
  return { to, link: currentQuery(), run: frame.cards[0] === "progress" ? playedSamples() : [], clicks };
}
