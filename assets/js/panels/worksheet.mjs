// A student's readings, name and answer. They stay in the browser; components/panels/worksheet.py does the rest.
import { all, byId, create, setProps, setText, setValue, triggeredId } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { svgAddress } from "../rotor/picture.mjs";
import { progress } from "../rotor/progress.mjs";
import { TypedWork } from "../storage.mjs";
import { TEXT } from "../text.mjs";
import { imageOf } from "./image.mjs";
import { columnsOf, converted, readingOf, storedReadings, tableOf, withReadings } from "./readings.mjs";
import { fileName, filledSheet, printSheet, putOnPaper, removeFromPaper } from "./sheet.mjs";

const VERSION = 3;
const FIELDS = { "worksheet-name": "name", "worksheet-answer": "answer" };
const work = new TypedWork({ clean, show });
let form; // a `Form` of worksheet.py
let linkToConvert;

/** A part that is damaged counts as empty. */
function clean({ version, name, answer, pick, rows }) {
  [name, answer, pick] = [name, answer, pick].map((text) => (typeof text === "string" ? text : ""));
  return { version: VERSION, name, answer, pick, rows: storedReadings(rows, version) };
}

/** The first reading or word of the answer settles the prediction, as the student has then seen the result. */
const writeWithPrediction = (fields) =>
  work.write({ ...fields, pick: work.read().pick || live.frame.choices.pick });

function show() {
  const { rows, pick, ...words } = work.read();
  for (const [id, field] of Object.entries(FIELDS)) {
    setValue(id, words[field]);
    const [length, most] = [[...words[field]].length, form.longest[field]];
    setText(byId(`${id}-long`), length > most ? TEXT.overLength(length, most) : "");
  }
  const first = pick !== form.pick && form.predictions[pick];
  const kept = pick === "skip" ? TEXT.noFirstPrediction : TEXT.firstPrediction(first);
  setText(byId("worksheet-prediction"), first ? kept : "");
  setText(byId("worksheet-new"), work.erased ? TEXT.restoreSheet : TEXT.newSheet);
  byId("worksheet-new").hidden = !(work.erased || rows.length || words.name || words.answer || first);
  byId("worksheet-unkept").hidden = work.isSaved;
  showReadings(rows);
  removeFromPaper(); // what was printed is out of date
}

function showReadings(rows) {
  const table = Object.assign(tableOf(columnsOf(rows, form)), { hidden: !rows.length });
  table.rows[0].insertCell(0);
  [...table.tBodies[0].rows].forEach((row, index) => {
    const remove = create("button", { textContent: "✕", onclick: () => removeReading(index) });
    remove.setAttribute("aria-label", (remove.title = TEXT.removeReading(index + 1)));
    row.insertCell(0).append(remove);
  });
  byId("worksheet-readings").replaceChildren(table);
  const count = rows.length < form.most ? TEXT.recorded : TEXT.sheetFull;
  setText(byId("worksheet-count"), count(rows.length, form.most));
  // Readings that were taken in the model's units are converted one by one.
  const link = form.isReal ? rows.find((row) => typeof row.link === "string")?.link : undefined;
  if (link !== linkToConvert && (linkToConvert = link) !== undefined)
    setProps("worksheet-unconverted", { data: [link, Date.now()] });
}

export function keepConverted({ link, ...frame }) {
  const { rows } = work.read();
  if (rows.some((row) => row.link === link))
    work.write({ rows: rows.map((row) => (row.link === link ? converted(row, frame, form.columns) : row)) });
}

function removeReading(index) {
  work.writeUndoably({ rows: work.read().rows.filter((row, i) => i !== index) });
  byId("worksheet-record").focus({ preventScroll: true });
}

const isBeforeThePrediction = () => ["predict", "aside"].includes(live.frame.choices.stage);

/** A value that was typed just before is waited for. */
export async function recordReading() {
  await live.confirmedLink();
  const { rows } = work.read();
  if (rows.length >= form.most || isBeforeThePrediction()) return;
  writeWithPrediction({ rows: [...rows, readingOf(live.frame, form.columns)] });
  byId("worksheet-readings").querySelector("tbody tr:last-child td").scrollIntoView({ block: "nearest" });
}

export async function wantSheet(...clicks) {
  const to = triggeredId().replace("worksheet-", "");
  const link = await live.confirmedLink();
  const { pick } = work.read();
  const run = progress.samplesFor(live.frame.cards[0]);
  return { to, link, pick: form.predictions[pick] ? pick : null, run, clicks };
}

/** Gives the sheet to dcc.Download or to the printer. */
export async function finishSheet({ to, stem, blank, picture }) {
  const written = work.read();
  const sheet = filledSheet(blank, written, form);
  if (picture) {
    const figure = picture.figure && withReadings(picture.figure, written.rows);
    sheet.images[0].src = svgAddress(await imageOf({ ...picture, figure }, "svg"));
  }
  if (to === "save") {
    const content = `<!DOCTYPE html>${sheet.documentElement.outerHTML}`;
    return { filename: fileName(stem, written.name), content, type: "text/html", at: Date.now() };
  }
  await printSheet(sheet);
  return window.dash_clientside.no_update;
}

export function openWorksheet(described) {
  form = described;
  work.open(form.key);
}

export const newSheet = () => work.eraseOrRestore();

addEventListener("input", ({ target: { id, value } }) => {
  if (FIELDS[id] === "name") work.write({ name: value });
  if (FIELDS[id] === "answer") writeWithPrediction({ answer: value });
});

const isInUse = () => form && byId("panel-worksheet").open && !isBeforeThePrediction();

addEventListener("keydown", (event) => {
  const isPrint = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey && event.key === "p";
  if (!isPrint || !isInUse()) return;
  event.preventDefault();
  byId("worksheet-print").click();
});

// The browser's own menu waits for no picture, so the card on the screen is printed in its place.
addEventListener("beforeprint", () => {
  if (!isInUse() || byId("sheet")) return;
  const sheet = filledSheet(form.blank, work.read(), form);
  sheet.querySelector("figure")?.remove();
  for (const card of all("#cards > *"))
    card.toggleAttribute("data-on-sheet", card.id === `card-${form.card}`);
  putOnPaper(sheet);
});

addEventListener("close", ({ target }) => target.id === "panel-worksheet" && removeFromPaper(), true);
