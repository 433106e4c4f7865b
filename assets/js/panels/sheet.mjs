// The sheet that a student hands in: the gaps of components/panels/worksheet.html, filled in as text.
import { all, byId, showNotice, sleep } from "../dom.mjs";
import { TEXT } from "../text.mjs";
import { columnsOf, tableOf } from "./readings.mjs";

const COLUMNS_ON_PAPER = 10;
const LETTERS_IN_A_FILE_NAME = 50; // of up to four bytes each, and a file's name holds 255

/** More columns than a page holds go on in another table, where smaller type could not be read. */
function tablesOf(columns) {
  const count = Math.ceil(columns.length / COLUMNS_ON_PAPER);
  const size = Math.ceil(columns.length / count);
  const parts = Array.from({ length: count }, (part, i) => columns.slice(i * size, (i + 1) * size));
  return parts.map((part) => tableOf(part, count > 1));
}

export function filledSheet(blank, { name, answer, rows, pick }, form) {
  const sheet = new DOMParser().parseFromString(blank, "text/html");
  const gap = (part) => sheet.getElementById(`sheet-${part}`);
  gap("name").append(name);
  gap("answer").append(answer);
  gap("readings").append(...(rows.length ? tablesOf(columnsOf(rows, form)) : [TEXT.noReadings]));
  if (form.predictions[pick]) gap("prediction")?.replaceChildren(form.predictions[pick]);
  for (const task of all("[data-other-task]", sheet))
    if (!rows.some((row) => row.task === Number(task.dataset.otherTask))) task.remove();
  return sheet;
}

/** Of a name, only letters, marks and digits are kept: those of any script are safe on any system. */
export function fileName(stem, name) {
  const bare = name.normalize().replace(/['’]/g, "");
  const words = [...bare.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ").trim()].slice(0, LETTERS_IN_A_FILE_NAME);
  return `${`${stem} ${words.join("")}`.trim().replaceAll(" ", "-")}.html`;
}

export const removeFromPaper = () => byId("sheet")?.remove();

/** It is printed in the page's place until it is removed, since a phone prints long after `print` has returned. */
export function putOnPaper(sheet) {
  removeFromPaper();
  document.body.prepend(sheet.getElementById("sheet"));
}

export async function printSheet(sheet) {
  const [picture] = sheet.images;
  putOnPaper(sheet);
  await picture?.decode();
  let hasPrinted = window === parent; // a sandbox ignores `print` in silence
  addEventListener("beforeprint", () => (hasPrinted = true), { once: true });
  print();
  sleep(1000).then(() => hasPrinted || showNotice(TEXT.cannotPrint));
}
