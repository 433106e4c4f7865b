// Buttons say what they do in their data attributes; see components/widgets/elements.py.
import { all, appeared, byId, setProps, setText, showNotice } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { publishVisible } from "../live-updates/link.mjs";
import { rememberWelcome, scrollToTheTop } from "../live-updates/render.mjs";
import { undo } from "../live-updates/undo.mjs";
import { TEXT } from "../text.mjs";

const BUTTONS = "#app :is([data-set], [data-action], [data-panel], [data-copy], [data-fill])";
const AT_REST = "main[aria-busy=false]";
let openPanel = "";
let opener;

export function listenToButtons() {
  document.addEventListener("click", (event) => {
    const button = event.target.closest(BUTTONS);
    if (!button || (button.href && (event.ctrlKey || event.metaKey || event.shiftKey))) return;
    event.preventDefault();
    const { set, action, undo: words, panel, card, scroll, copy, fill } = button.dataset;
    if (words !== undefined) live.markStep(words);
    for (const [key, text] of new URLSearchParams(set)) live.edit(key, text);
    if (action) live.refresh({ action });
    if (panel === "share") setProps("share-card", { value: card ?? firstCard() });
    if (panel) showPanel(panel === openPanel && !card ? "" : panel, button);
    if (card) byId("copy-embed").scrollIntoView({ block: "nearest" });
    if (copy !== undefined) copyText(button);
    if (fill === "") button.parentElement.classList.toggle("filling");
    if (scroll) appeared(`.card:not([hidden]) #${scroll} svg`).then(() => byId(scroll).scrollIntoView());
  });
  for (const menu of all("select[data-key]")) menu.onchange = () => live.edit(menu.dataset.key, menu.value);
  // While an input method composes, Escape, Enter and the arrows are its own. Safari tells only by the code.
  const isComposing = (event) => event.isComposing || event.keyCode === 229;
  addEventListener("keydown", (event) => isComposing(event) && event.stopPropagation(), true);
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || event.defaultPrevented) return;
    const code = document.querySelector(".filling");
    if (code) code.classList.remove("filling");
    else if (openPanel) showPanel("");
  });
  byId("plot-classics").addEventListener(
    "click",
    ({ target }) => target.matches("button") && scrollToTheTop(),
  );
  byId("close-welcome").addEventListener("click", () => {
    rememberWelcome(true);
    byId("view").focus();
  });
  byId("undo").addEventListener("click", undo);
  byId("dismiss").addEventListener("click", () => showNotice(""));
  // On a phone it would unfold below the edge of the screen.
  byId("lesson-why").ontoggle = ({ target }) => target.open && target.scrollIntoView({ block: "nearest" });
}

const firstCard = () => document.querySelector("#cards > [data-lead]:not([hidden])")?.id.slice(5) ?? "ring";

/** Panels are not modal, so the sliders stay in reach. Closing one returns the focus to its button. */
export function showPanel(name, button) {
  byId(`panel-${openPanel}`)?.close();
  if (!name) opener?.focus();
  else if (!button.closest("dialog")) opener = button;
  for (const tool of byId("tools").children) tool.setAttribute("aria-expanded", tool.dataset.panel === name);
  byId(`panel-${name}`)?.show();
  openPanel = name;
  publishVisible({ panel: name });
  byId(`panel-${name}`)?.dispatchEvent(new Event("shown"));
}

/** dcc.Clipboard vanishes without HTTPS or localhost, which a lecture hall may lack. A selection needs neither. */
async function copyText(button) {
  const [status, box] = [".copied", ".copy-text"].map((part) => button.closest("dialog").querySelector(part));
  setText(status, "");
  // The text may still be on its way. Otherwise there is no wait: Safari copies only in the click itself.
  if (!document.querySelector(AT_REST)) await appeared(`${AT_REST}, #reload`);
  const text = button.dataset.copy;
  box.hidden = !document.querySelector(AT_REST) || "stale" in button.dataset;
  if (box.hidden) return setText(status, TEXT.notCopied);
  box.value = text;
  box.select();
  let done = document.execCommand("copy");
  if (!done) await navigator.clipboard?.writeText(text).then(() => (done = true), console.info);
  setText(status, done ? TEXT.copied : TEXT.copyYourself);
  // The word and the box hold for this text alone.
  const outdated = new MutationObserver(() => {
    outdated.disconnect();
    if (box.copiedFrom !== button) return;
    setText(status, "");
    box.hidden = true;
  });
  outdated.observe((box.copiedFrom = button), { attributeFilter: ["data-copy"] });
}
