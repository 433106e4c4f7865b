// A profile from a file. The browser keeps the file, and asks for a new preview after each choice.
import { chartAt } from "../chart.mjs";
import { byId, setText } from "../dom.mjs";
import { currentQuery } from "../updates.mjs";
import { remember, setKnots } from "./shapes.mjs";

const dialog = byId("upload");
const [picker, unit, start, stop, apply] = ["file", "unit", "start", "stop", "apply"].map((name) =>
  byId(`upload-${name}`),
);
let file;
let knots;
let asked = 0;

function show(answer) {
  knots = answer.knots;
  apply.disabled = byId("upload-preview").hidden = !knots;
  if ([...unit.options].some((option) => option.value === answer.unit)) unit.value = answer.unit;
  setText(byId("upload-message"), file ? `${file.name}: ${answer.message}` : "");
  if (knots) {
    chartAt("preview").show(answer.chart);
    setText(byId("preview-summary"), "The file's profile, and the knots that follow it.");
  }
}

async function preview(chosenUnit) {
  if (!file) return;
  const mine = ++asked;
  if (file.size > Number(dialog.dataset.limit)) {
    return show({ message: "The file is larger than the limit of 5 MB; keep fewer rows or columns." });
  }
  apply.disabled = true;
  // For the temperature and the look; knots and pins would only make the address long.
  const link = currentQuery().replace(/(^|&)(shapes|pin\d)=[^&]*/g, "");
  const query = new URLSearchParams({
    unit: chosenUnit,
    start: start.value,
    stop: stop.value,
    link,
  });
  let answer;
  try {
    const response = await fetch(`api/profile?${query}`, { method: "POST", body: file });
    answer = response.ok ? await response.json() : { message: await response.text() };
  } catch {
    answer = { message: "The file could not be sent. Check the connection, and choose it again." };
  }
  if (mine === asked) show(answer);
}

picker.addEventListener("change", () => {
  file = picker.files[0] ?? file;
  picker.value = start.value = stop.value = ""; // so that the same file can be chosen again
  preview("");
});
for (const choice of [unit, start, stop]) choice.addEventListener("change", () => preview(unit.value));
apply.addEventListener("click", () => {
  remember();
  setKnots(knots);
  dialog.close();
});
byId("open-upload").addEventListener("click", () => dialog.showModal());
byId("close-upload").addEventListener("click", () => dialog.close());
start.placeholder = "first row";
stop.placeholder = "last row";
show({});
