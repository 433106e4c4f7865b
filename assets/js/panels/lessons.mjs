// The clientside callback of the lessons.
import { byId } from "../dom.mjs";

/** A lesson's new words are read from their top, by eye or by a screen reader. */
export function startReading([lesson]) {
  if (lesson === "none") return;
  byId("lesson-why").open = false; // or the next task would come with its explanation
  for (const part of [window, byId("controls"), byId("view")]) part.scrollTo(0, 0);
  if (document.hasFocus()) byId("lesson-task").focus({ preventScroll: true });
}
