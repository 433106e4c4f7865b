// Reads a worksheet that a student has handed in. The file is a stranger's, so only its text is taken.
import { all } from "../dom.mjs";
import { TEXT } from "../text.mjs";

const MAX_MEGABYTES = 5;
const MAX_TAGS = 5000; // the fullest sheet has a fifth of that, and deep nesting takes minutes to parse
const MARK = /id\s*=\s*["']?sheet-name/i;

/** An editor may have saved it in another encoding, which it then marks or declares. */
function decoded(bytes) {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  const text = new TextDecoder(marked).decode(bytes);
  if (marked || !text.includes("\ufffd") || !MARK.test(text)) return text;
  return new TextDecoder(text.match(/charset\s*=\s*["']?([\w-]+)/i)?.[1], { fatal: true }).decode(bytes);
}

const lineOf = (element) => element?.textContent.replace(/\s+/g, " ").trim() ?? "";

/** A line for each reading. One that is too wide for the paper goes on in a further table. */
function readingsIn(tables) {
  const readings = [];
  for (const [head, ...rows] of tables.map((table) => [...table.rows]))
    rows.forEach((row, i) => {
      const cells = all("td", row).filter(lineOf);
      (readings[i] ??= []).push(
        ...cells.map((cell) => `${lineOf(head.cells[cell.cellIndex])}: ${lineOf(cell)}`),
      );
    });
  return readings.map((cells) => cells.join("; "));
}

function partsOf(html) {
  // A parsed document has no window, so it runs no script and fetches nothing.
  const sheet = new DOMParser().parseFromString(html, "text/html");
  const [name, answer] = ["name", "answer"].map((part) => sheet.getElementById(`sheet-${part}`));
  if (!name) return { problem: TEXT.noWorksheet };
  if (!answer || !sheet.querySelector("#sheet small a")) return { problem: TEXT.damagedSheet };
  // Releases 2 and 3 gave the prediction no id, and wrote English alone.
  const label = all("#sheet strong", sheet).find((each) => lineOf(each) === "Prediction:");
  return {
    name: lineOf(name),
    lesson: lineOf(sheet.querySelector("h1")),
    prediction: lineOf(sheet.getElementById("sheet-prediction") ?? label?.nextElementSibling),
    answer: answer.textContent.trim(),
    readings: readingsIn(all("#sheet-readings table", sheet)),
  };
}

/** Gives { name, lesson, prediction, answer, readings }, or else { problem }: a file's name → why not. */
export async function readSheet(file) {
  if (/\.zip$/i.test(file.name)) return { problem: TEXT.zipFile };
  if (file.size > MAX_MEGABYTES * 1e6)
    return { problem: (name) => TEXT.tooLargeForASheet(name, MAX_MEGABYTES) };
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return { problem: TEXT.unreadableFile };
  try {
    const html = decoded(new Uint8Array(bytes));
    const mayBeASheet = MARK.test(html) && html.split("<", MAX_TAGS).length < MAX_TAGS;
    return mayBeASheet ? partsOf(html) : { problem: TEXT.noWorksheet };
  } catch {
    return { problem: TEXT.damagedSheet };
  }
}
