// Applies a frame to the page. See components/page/messages.py for its parts.
import { chartAt } from "../charts/chart.mjs";
import { needPlotly } from "../charts/load-plotly.mjs";
import { all, byId, setAttributes, setText } from "../dom.mjs";

let shownChoices = "";
let shownCards;

/** The views share one scroll position, and a new one should not open out of sight. */
export function scrollToTheTop() {
  for (const part of [window, byId("view")]) part.scrollTo(0, 0);
}

export function renderFrame(frame) {
  if (shownChoices !== (shownChoices = JSON.stringify(frame.choices))) showChoices(frame.choices);
  for (const [id, attributes] of Object.entries(frame.attributes)) setAttributes(byId(id), attributes);
  for (const [id, text] of Object.entries(frame.text)) setText(byId(id), text);
  for (const [id, drawing] of Object.entries(frame.charts)) chartAt(id).receive(drawing, frame.dragging);
  needPlotly(frame.cards.some((name) => byId(`${name}-legend`)));
}

/** The welcome goes for good once it has been followed or closed. */
export function rememberWelcome(isDone) {
  try {
    if (isDone) localStorage.setItem("rotor-welcomed", "yes");
    isDone = localStorage.getItem("rotor-welcomed") !== null;
  } catch {
    // A sandboxed frame has no storage.
  }
  if (isDone) document.documentElement.dataset.welcomed = "";
}

function showChoices(choices) {
  const { theme, mode, view, lesson, stage, units } = choices;
  Object.assign(document.documentElement.dataset, { theme, mode, view, lesson, stage, units });
  document.documentElement.toggleAttribute("data-staged", Boolean(choices.staged));
  if (shownCards !== (shownCards = choices.show)) scrollToTheTop();
  rememberWelcome(lesson === "tour");
  const isChosen = ([key, value]) => choices[key] === value;
  for (const button of all("#app [data-state]"))
    button.setAttribute(button.dataset.state, [...new URLSearchParams(button.dataset.set)].every(isChosen));
  for (const menu of all("select[data-key]")) menu.value = choices[menu.dataset.key];
}
