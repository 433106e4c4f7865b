// Buttons say what they do in their data attributes; see components/widgets.py.
import { appeared, byId, showNotice } from "./dom.mjs";
import { act, edit, setPanel } from "./updates.mjs";

let openPanel = "";

export function wireButtons() {
  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-set], [data-action], [data-panel]");
    if (!button || (button.href && (event.ctrlKey || event.metaKey || event.shiftKey))) return;
    event.preventDefault();
    const { set, action, panel, scroll } = button.dataset;
    if (set) edit(...set.split("="));
    if (action) act(action);
    if (panel) showPanel(panel === openPanel ? "" : panel);
    if (scroll)
      appeared(`#view-theory:not([hidden]) #${scroll} svg`).then(() => byId(scroll).scrollIntoView());
  });
  byId("lesson-task").addEventListener("click", ({ target }) => {
    if (!target.matches("[data-pick]")) return;
    for (const choice of document.querySelectorAll("[data-pick]")) choice.ariaPressed = choice === target;
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && openPanel) showPanel("");
  });
  byId("dismiss").addEventListener("click", () => showNotice(""));
}

/** Panels are not modal, so the sliders stay in reach. Closing one returns the focus to its button. */
function showPanel(name) {
  byId(`panel-${openPanel}`)?.close();
  for (const button of byId("tools").children) {
    if (button.dataset.panel === (name || openPanel)) button.focus();
    button.setAttribute("aria-expanded", button.dataset.panel === name);
  }
  byId(`panel-${name}`)?.show();
  openPanel = name;
  setPanel(name);
}
