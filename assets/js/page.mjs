// Applies a frame to the page. See components/frame.py for its parts.
import { chartAt } from "./chart.mjs";
import { byId, setAttributes, setText } from "./dom.mjs";

const rendered = new Map();
let script = { name: "", module: null };

export function showFrame(frame) {
  if (!frame.held) showChoices(frame);
  for (const [id, attributes] of Object.entries(frame.attributes)) setAttributes(byId(id), attributes);
  for (const [id, text] of Object.entries(frame.text)) setText(byId(id), text);
  for (const [id, children] of Object.entries(frame.children)) render(id, children);
  for (const [id, figure] of Object.entries(frame.charts)) chartAt(id).show(figure, frame.held);
  for (const link of document.querySelectorAll("[data-href]"))
    link.href = `${link.dataset.href}?${frame.query}`;
  runScript(frame);
}

function showChoices({ choices }) {
  const holds = (condition) => {
    const [key, value] = condition.split("=");
    return choices[key] === value;
  };
  const { theme, mode, view, figure, lesson } = choices;
  Object.assign(document.documentElement.dataset, { theme, mode, view, figure, lesson });
  for (const element of document.querySelectorAll("[data-show]"))
    element.hidden = !holds(element.dataset.show);
  for (const button of document.querySelectorAll("[data-state]")) {
    button.setAttribute(button.dataset.state, holds(button.dataset.set));
  }
}

function render(id, children) {
  const text = JSON.stringify(children);
  if ((rendered.get(id) ?? "null") !== text) window.dash_clientside.set_props(id, { children });
  rendered.set(id, text);
}

async function runScript(frame) {
  if (script.name !== frame.script) {
    script.module?.then((module) => module.leave?.());
    script = { name: frame.script, module: frame.script ? import(`./${frame.script}`) : null };
  }
  const current = script;
  const module = await current.module;
  if (current === script) module?.update(frame);
}
