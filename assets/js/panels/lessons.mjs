// The clientside callback of the lessons.
import { byId } from "../dom.mjs";

let shownPlace;

/** A lesson's new words are read from their top, by eye or by a screen reader. */
export function startReading([place]) {
  const isNewPlace = shownPlace !== (shownPlace = JSON.stringify(place));
  if (place[0] === "none") return;
  byId("lesson-why").open = false; // or the next task would come with its explanation
  for (const part of [window, byId("controls"), byId("view")]) part.scrollTo(0, 0);
  // Other units or another rotor change the words too, but leave the focus on what chose them.
  const isFocusFree = isNewPlace || document.activeElement.matches("body, #lesson-onward *");
  if (document.hasFocus() && isFocusFree) byId("lesson-task").focus({ preventScroll: true });
}
