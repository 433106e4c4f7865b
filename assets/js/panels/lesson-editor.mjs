// The draft of a lecturer's own lesson; see components/panels/lesson_editor.py.
import { all, byId, propsOf, setText, setValue } from "../dom.mjs";
import { TypedWork } from "../storage.mjs";
import { TEXT } from "../text.mjs";

const isSound = (value) => [value].flat().every((part) => typeof part === "string");
let defaults = {}; // by the field's id: what the link and the screen say. The draft holds what was changed.

const draft = new TypedWork({
  perTab: true,
  clean: (record) => Object.fromEntries(Object.entries(record).filter(([, value]) => isSound(value))),
  show() {
    const values = { ...defaults, ...draft.read() };
    for (const id of Object.keys(defaults)) setValue(id, values[id]);
    setText(byId("author-new"), draft.erased ? TEXT.restoreDraft : TEXT.discardDraft);
    byId("author-new").hidden = !draft.erased && !Object.keys(draft.read()).length;
    byId("author-unkept").hidden = draft.isSaved;
  },
});

/** A new lesson has one draft, and each lesson that came in a link has another. This needs no server. */
export function openDraft(link) {
  const query = new URLSearchParams(link);
  const isOwn = query.get("lesson") === "own";
  const ids = [...all(":is(input, textarea)[id^=author-]").map(({ id }) => id), "author-answer"];
  for (const id of ids) defaults[id] = (isOwn && query.get(id.replace("author-", ""))) || "";
  draft.open(`rotor-draft-${isOwn ? JSON.stringify(ids.map((id) => defaults[id])) : "new"}`);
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
    if (String(value) !== String(draft.read()[id] ?? defaults[id])) draft.write({ [id]: value });
  }
}

export const discardDraft = () => draft.eraseOrRestore();

addEventListener("input", ({ target }) => {
  if (target.id in defaults) draft.write({ [target.id]: target.value });
});

export function clipTexts(...texts) {
  const most = Number(byId("author-status").dataset.clippedAt);
  return texts.map((text) => [...(text ?? "")].slice(0, most).join(""));
}
