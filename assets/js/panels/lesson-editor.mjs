// The draft of a lecturer's own lesson; see components/panels/lesson_editor.py.
import { all, byId, propsOf, setText, setValue } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { TypedWork } from "../storage.mjs";
import { pageLanguage, TEXT } from "../text.mjs";

const isSound = (value) => [value].flat().every((part) => typeof part === "string");
let defaults = {}; // by the field's id: what the link and the screen say. The draft holds what was changed.
// A draft also holds the `link` of the screen that it was written on.
let linkSeen; // the draft's, when this page last had it on the screen
let setAside = null; // { link, isDrafts }: the screen's or the draft's, where the two have differed
let isOpening = false;

const draft = new TypedWork({
  perTab: true,
  clean: (record) => Object.fromEntries(Object.entries(record).filter(([, value]) => isSound(value))),
  show() {
    const values = { ...defaults, ...draft.read() };
    for (const id of Object.keys(defaults)) setValue(id, values[id]);
    setText(byId("author-new"), draft.erased ? TEXT.restoreDraft : TEXT.discardDraft);
    byId("author-new").hidden = !draft.erased && !Object.keys(draft.read()).length;
    byId("author-unkept").hidden = draft.isSaved;
    byId("author-aside").hidden = !setAside;
    setText(byId("author-aside-why"), setAside?.isDrafts ? TEXT.screenIsShown : TEXT.draftIsShown);
    setText(byId("author-swap"), setAside?.isDrafts ? TEXT.useTheDrafts : TEXT.useTheScreens);
  },
});

const write = (fields) => draft.write({ ...fields, link: (linkSeen = live.linkWithUnsent) });

/** A prediction, the theme, the layout and the language are the visitor's, and no part of a rotor or a view. */
function isSameScreen(...links) {
  const lessonsPart = (link) =>
    link.split("&").filter((pair) => pair && !/^(pick|theme|mode|lang)=/.test(pair));
  return String(lessonsPart(links[0])) === String(lessonsPart(links[1]));
}

/** As a step for the Back button, and in the page's language. */
function putOnTheScreen(link) {
  const before = live.linkWithUnsent;
  const pairs = link.split("&").filter((pair) => pair && !pair.startsWith("lang="));
  live.openLink([`lang=${pageLanguage()}`, ...pairs].join("&"));
  live.refresh({ before, undo: "" });
}

/**
 * A draft that is opened anew brings its rotor and view with it. One that is being worked on follows the
 * screen. Either way, what has to give way is set aside.
 */
function reconcile() {
  const [{ link }, screen] = [draft.read(), live.linkWithUnsent];
  const differs = typeof link === "string" && !isSameScreen(link, screen);
  if (differs && isOpening && (link !== linkSeen || isSameScreen(screen, ""))) {
    setAside = { link: screen, isDrafts: false };
    putOnTheScreen(link);
  } else if (differs && isOpening) setAside = { link, isDrafts: true };
  else if (setAside && isSameScreen(setAside.link, screen))
    setAside = differs && !setAside.isDrafts ? { link, isDrafts: true } : null;
  // Words that another tab is writing do not get this one's rotor until they are changed here.
  if (!differs) linkSeen = link;
  else if (isOpening || link === linkSeen) write({});
  isOpening = false;
  draft.show();
}

addEventListener("shown", ({ target }) => (isOpening ||= target.id === "panel-author"), true);

export function swapScreen() {
  putOnTheScreen(setAside.link);
  byId("author-title").focus({ preventScroll: true });
}

/** A new lesson has one draft, and each lesson that came in a link has another. This needs no server. */
export function openDraft(link) {
  const query = new URLSearchParams(link);
  const isOwn = query.get("lesson") === "own";
  const ids = [...all(":is(input, textarea)[id^=author-]").map(({ id }) => id), "author-answer"];
  for (const id of ids) defaults[id] = (isOwn && query.get(id.replace("author-", ""))) || "";
  const key = `rotor-draft-${isOwn ? JSON.stringify(ids.map((id) => defaults[id])) : "new"}`;
  if (key !== draft.key) [setAside, isOpening] = [null, true];
  draft.open(key);
  reconcile();
}

export function followScreen([controls, readouts]) {
  defaults = { ...defaults, "author-controls": controls, "author-readouts": readouts };
  draft.show();
}

/** A menu has been changed: by its user, or by `show`. */
export function keepChoice() {
  for (const { prop_id: changed } of window.dash_clientside.callback_context.triggered) {
    const id = changed.split(".")[0];
    const { value } = propsOf(id);
    if (String(value) !== String(draft.read()[id] ?? defaults[id])) write({ [id]: value });
  }
}

export function discardDraft() {
  draft.eraseOrRestore();
  if (setAside?.isDrafts) setAside = null;
  isOpening = true;
  reconcile();
}

addEventListener("input", ({ target }) => {
  if (target.id in defaults) write({ [target.id]: target.value });
});

export function clipTexts(...texts) {
  const most = Number(byId("author-status").dataset.clippedAt);
  return texts.map((text) => [...(text ?? "")].slice(0, most).join(""));
}
