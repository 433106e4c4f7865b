// Keeps the address bar and the page in step.
import { openLink } from "./updates.mjs";

const PAUSE_MS = 350; // Safari throws after 100 history calls in 10 seconds
let wanted = null;
let isNewPlace = false;
let pause = null;

export function followAddress() {
  const open = () => {
    wanted = null;
    openLink(location.search.slice(1));
  };
  addEventListener("popstate", open);
  open();
}

/** Another view or lesson is a step for the Back button; a changed value is not. */
export function writeAddress(frame) {
  if (frame.held) return;
  wanted = frame.query;
  isNewPlace ||= frame.answers.some(({ key }) => key === "view" || key === "lesson");
  if (pause === null) write();
}

function write() {
  pause = null;
  if (wanted !== null && wanted !== location.search.slice(1)) {
    try {
      history[isNewPlace ? "pushState" : "replaceState"](null, "", wanted ? `?${wanted}` : location.pathname);
    } catch {
      // A sandboxed frame may not change its address, and has no address bar to keep in step.
    }
    pause = setTimeout(write, PAUSE_MS);
  }
  [wanted, isNewPlace] = [null, false];
}
