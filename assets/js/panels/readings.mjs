// A worksheet's readings: what one holds, and the table of them.
//
// A reading is { asPublished, cells, inRealUnits, shown, task, dot, link }. A cell is [the model's value, the
// small print beside it], and `inRealUnits` has what the page shows in place of some cells. `shown` names the
// quantities that were on the screen. `link` is there until the server has said the rest in real units.
// Its numbers have the decimal mark of the language that it was taken in.
import { create } from "../dom.mjs";
import { TEXT, withDecimalMark } from "../text.mjs";

const isText = (text) => typeof text === "string";

/** Version 1 stored a reading as the very words that release 2 showed. */
function fromVersion1({ formulas, ...texts }) {
  const cells = Object.entries(texts).map(([name, text]) => [name, text.replace(/\)$/, "").split(" (")]);
  return { asPublished: formulas !== "Exact", cells: Object.fromEntries(cells), inRealUnits: {} };
}

/** Version 2 named the cells whose second text the page showed. */
function fromVersion2({ real, ...row }) {
  const names = Object.keys(row.cells).filter((name) => real?.includes?.(name));
  return { ...row, inRealUnits: Object.fromEntries(names.map((name) => [name, row.cells[name][1]])) };
}

function isSound({ cells, inRealUnits, shown = [] }) {
  const texts = [...Object.values(cells).flatMap((cell) => [...cell]), ...Object.values(inRealUnits)];
  return texts.length > 0 && texts.every(isText) && shown.every(isText);
}

/** The readings of a stored worksheet of any version. Damaged ones count as none. */
export function storedReadings(rows, version) {
  try {
    return rows.map({ 1: fromVersion1, 2: fromVersion2 }[version] ?? ((row) => row)).filter(isSound);
  } catch {
    return [];
  }
}

/** A drag's frames leave out a control's scale. */
const isRealControl = ({ name, isReal }, controls) => controls[name]?.scale?.isReal ?? isReal;

/** The values that a frame shows in real units, by name. */
function realTexts(columns, { text, controls }, isReal) {
  const textOf = (column) =>
    column.kind === "control"
      ? isRealControl(column, controls) && controls[column.name].spoken
      : isReal && text[`real-${column.name}`];
  return Object.fromEntries(columns.map((column) => [column.name, textOf(column)]).filter(([, is]) => is));
}

function controlCell(column, controls) {
  const { text, value, spoken, equivalent = "" } = controls[column.name];
  return isRealControl(column, controls) ? [value, spoken] : [text, equivalent];
}

/** A reading with what the page would have shown in real units. Those may bring another rotational diffusion. */
export function converted(row, frame, columns) {
  const controls = columns.filter(({ kind }) => kind === "control");
  const cells = Object.fromEntries(
    controls.map((column) => [column.name, controlCell(column, frame.controls)]),
  );
  return {
    ...row,
    cells: { ...row.cells, ...cells },
    inRealUnits: realTexts(columns, frame, true),
    link: null,
  };
}

/** A layout's `meta` has its axes' titles in English, so a reading finds them in any language. */
const axesOf = ({ meta }) => JSON.stringify(meta);

/** Where the student's dot is on the first chart, and on which axes. */
function dotOf({ cards, charts }) {
  const chart = charts[cards.find((name) => name in charts)];
  const dot = chart?.data[chart.ownDot];
  return dot && { x: dot.x[0], y: dot.y[0], axes: axesOf(chart.layout) };
}

/** All values are of one frame, so they belong together. */
export function readingOf(frame, columns) {
  const { data, text, controls, choices, query } = frame;
  const [asPublished, isReal, cells] = [Boolean(data.asPublished), choices.units === "real", {}];
  for (const column of columns) {
    const { name, kind } = column;
    // A readout in real units is always exact, so it may not stand beside one that is as published.
    const readout = [text[`readout-${name}`], (!asPublished && text[`real-${name}`]) || ""];
    const cell = kind === "control" ? controlCell(column, controls) : readout;
    if (cell[0]) cells[name] = cell;
  }
  return {
    asPublished,
    cells,
    inRealUnits: realTexts(columns, frame, isReal),
    shown: columns.filter(({ shown }) => shown).map(({ name }) => name),
    task: Number(new URLSearchParams(query).get("step") ?? 1),
    dot: dotOf(frame),
    link: isReal ? undefined : query,
  };
}

/** The figure with a ring for each reading that was taken on its axes. */
export function withReadings(figure, rows) {
  const dots = rows.map((row) => row.dot).filter((dot) => dot?.axes === axesOf(figure.layout));
  const [x, y] = ["x", "y"].map((axis) => dots.map((dot) => dot[axis]));
  const marker = { symbol: "circle-open", size: 17, color: "#0072b2", line: { width: 3 } };
  const readings = { name: TEXT.yourReadings, mode: "markers", x, y, marker, cliponaxis: false };
  return dots.length ? { ...figure, data: [...figure.data, readings] } : figure;
}

const unbroken = (text) => text.replaceAll(" ", "\u00a0");

/** A quantity's heading and values: in the page's units, unless an old reading lacks those. */
function columnOf({ name, heading, realHeading, isReal }, rows) {
  if (isReal && rows.every((row) => row.inRealUnits[name] || !row.cells[name])) {
    const values = rows.map((row) => unbroken(row.inRealUnits[name] ?? "").replace(",\u00a0", ", "));
    return { heading: realHeading, values: values.map(withDecimalMark), isReal };
  }
  const written = ([value = "", beside] = []) => (beside ? `${value} (${unbroken(beside)})` : value);
  return { heading, values: rows.map((row) => withDecimalMark(written(row.cells[name]))) };
}

/** A column for all that was on the screen at any reading, and for each other control that was changed. */
export function columnsOf(rows, { columns, hasTasks, isReal }) {
  const wasShown = ({ name, shown }) => rows.some((row) => row.shown?.includes(name) ?? shown);
  const varies = ({ name }) => new Set(rows.map((row) => withDecimalMark(row.cells[name]?.[0]))).size > 1;
  const chosen = columns.filter(
    (column) => wasShown(column) || (column.kind === "control" && varies(column)),
  );
  const table = chosen.map((column) => columnOf(column, rows));
  if (hasTasks && rows.some((row) => row.task))
    table.unshift({ heading: TEXT.task, values: rows.map((row) => String(row.task ?? "")) });
  const isAllReal = isReal && chosen.every((column) => !column.isReal || columnOf(column, rows).isReal);
  if (!isAllReal && rows.some((row) => row.asPublished)) {
    const values = rows.map((row) => (row.asPublished ? TEXT.asPublished : TEXT.exact));
    table.push({ heading: TEXT.formulas, values });
  }
  return table;
}

/** With `isNumbered`, each row has its number for a heading. */
export function tableOf(columns, isNumbered = false) {
  const table = create("table");
  const [head, body] = [table.createTHead().insertRow(), table.createTBody()];
  const headings = [...(isNumbered ? [TEXT.reading] : []), ...columns.map(({ heading }) => heading)];
  head.append(...headings.map((textContent) => create("th", { textContent, scope: "col" })));
  columns[0]?.values.forEach((value, i) => {
    const row = body.insertRow();
    if (isNumbered) row.append(create("th", { textContent: i + 1, scope: "row" }));
    row.append(...columns.map(({ values }) => create("td", { textContent: values[i] })));
  });
  return table;
}
