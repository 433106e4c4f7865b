// A class's worksheets as one table; see components/panels/class_table.py. Nothing here makes a request.
import { byId, create, setProps, setText } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { CLASS_COLUMNS, TEXT } from "../text.mjs";
import { readSheet } from "./sheet-reader.mjs";

const COLUMNS = Object.keys(CLASS_COLUMNS);
const sheets = new Map(); // by what they say, so that a copy under another file name is the same row
const skipped = new Map(); // a file's name → why
const { compare } = new Intl.Collator(undefined, { numeric: true });
let lastBatch = Promise.resolve();

export const hasSheets = () => sheets.size > 0;
const sorted = () => [...sheets.values()].sort((a, b) => compare(a.name, b.name) || compare(a.file, b.file));

async function add(files) {
  setText(byId("class-status"), TEXT.readingSheets);
  let repeats = 0;
  for (const file of files) {
    const sheet = await readSheet(file);
    if (sheet.problem) {
      skipped.set(file.name, sheet.problem);
      continue;
    }
    // Two students who gave no name may well have done the same.
    const key = JSON.stringify([sheet, sheet.name || file.name]);
    if (sheets.has(key)) repeats++;
    else sheets.set(key, { ...sheet, file: file.name });
  }
  show(repeats);
}

function cellOf(sheet, column) {
  const cell = create("td", { dir: "auto" });
  cell.dataset.heading = TEXT.classColumn(column);
  if (column !== "readings") cell.append(sheet[column]);
  else if (sheet.readings.length) {
    const lines = sheet.readings.map((textContent) => create("p", { textContent }));
    const summary = create("summary", { textContent: TEXT.readingCount(lines.length) });
    cell.appendChild(create("details")).append(summary, ...lines);
  }
  return cell;
}

function show(repeats) {
  const table = create("table");
  const headings = COLUMNS.map(TEXT.classColumn);
  const head = table.createTHead().insertRow();
  head.append(...headings.map((textContent) => create("th", { textContent, scope: "col" })));
  const body = table.createTBody();
  for (const sheet of sorted()) body.insertRow().append(...COLUMNS.map((column) => cellOf(sheet, column)));
  byId("class-table").replaceChildren(...(sheets.size ? [table] : []));
  const items = [...skipped].map(([name, problem]) => create("li", { textContent: problem(name) }));
  byId("class-skipped").replaceChildren(...items);
  byId("class-skipped").hidden = !skipped.size;
  const said = [
    TEXT.sheetCount(sheets.size),
    repeats && TEXT.repeatedSheets(repeats),
    skipped.size && TEXT.skippedFiles(skipped.size),
  ];
  setText(byId("class-status"), said.filter(Boolean).join(" "));
  byId("class-save").hidden = !sheets.size;
  byId("class-clear").hidden = !sheets.size && !skipped.size;
}

/** An apostrophe keeps a spreadsheet from taking a text for a formula, or "1/2" and "007" for numbers. */
function csvField(text) {
  const isMisread = /^[\s\p{C}]*[=+\-@]|^[.,(]?\d[\d\s.,:/%)e+-]*$/iu.test(text.normalize("NFKC"));
  return `"${isMisread ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

function saveCsv() {
  const rows = sorted().map((sheet) => COLUMNS.map((column) => [sheet[column]].flat().join("\n")));
  const lines = [Object.values(CLASS_COLUMNS), ...rows].map((row) => `${row.map(csvField).join()}\r\n`);
  const content = `\ufeff${lines.join("")}`; // by that mark Excel knows UTF-8
  setProps("class-download", {
    data: { filename: "worksheets.csv", content, type: "text/csv", at: Date.now() },
  });
}

function clear() {
  for (const each of [sheets, skipped]) each.clear();
  show(0);
  byId("class-files").focus();
}

/** dcc.Upload would put every file through Dash's store, and Dash has no plain input for files. */
export function createClassTable() {
  const input = create("input", { id: "class-files", type: "file", multiple: true });
  byId("class-chooser").append(input);
  const take = ([...files]) => live.waitFor((lastBatch = lastBatch.then(() => add(files))));
  input.onchange = () => {
    take(input.files);
    input.value = ""; // or the same file, once mended, could not be chosen again
  };
  // A file that misses the input would be opened, and run, in the page's place.
  const isForTheTable = (event) => byId("panel-class").open && event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => isForTheTable(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!isForTheTable(event)) return;
    event.preventDefault();
    take(event.dataTransfer.files);
  });
  byId("class-save").addEventListener("click", saveCsv);
  byId("class-clear").addEventListener("click", clear);
}
