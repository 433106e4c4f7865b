// The link at rest. It is kept in step with the address bar, and with the store that Dash's callbacks use.
import { byId, setProps } from "../dom.mjs";
import { openLink, showBusy, waitFor } from "./client.mjs";

const PAUSE_MS = 350; // Safari throws after 100 history calls in 10 seconds
const inSight = { cards: [], panel: "", lesson: false };
let told = "[]";
let published = null;
let wanted = null;
let isNewPlace = false;
let pause = null;

export function followAddress() {
  addEventListener("popstate", () => {
    wanted = null;
    openLink(location.search.slice(1));
  });
  new MutationObserver(showBusy).observe(byId("react-entry-point"), { childList: true });
  setProps("address", { data: location.origin + location.pathname });
  published = window.dash_component_api.getLayout("link").props.data; // a callback may have been first
  openLink(published || location.search.slice(1));
}

/** A callback has written the store, or the lane has. */
export function followLink(link) {
  if (published === null || link === published) return;
  published = link;
  openLink(String(link ?? "").replace(/^\?/, ""));
}

export function publishLink({ held, query, answers, cards, choices, recovered }) {
  if (held) return;
  if (query !== published) setProps("link", { data: (published = query) });
  if (recovered) told = ""; // callbacks that failed meanwhile run again
  tellInSight({ cards, lesson: inSight.lesson || choices.lesson !== "none" });
  wanted = query;
  // Another view or lesson is a step for the Back button; a changed value is not.
  isNewPlace ||= answers.some(({ key }) => ["view", "show", "lesson", "step"].includes(key));
  if (pause === null) writeAddress();
}

export function tellInSight(change) {
  const { cards, panel, lesson } = Object.assign(inSight, change);
  const parts = [...cards, panel, lesson ? "lesson" : ""];
  if (told !== JSON.stringify(parts)) setProps("in-sight", { data: parts });
  told = JSON.stringify(parts);
  waitFor(new Promise((resolve) => setTimeout(resolve, 30))); // until Dash shows that it is at work
}

function writeAddress() {
  pause = null;
  if (wanted !== null && wanted !== location.search.slice(1)) {
    try {
      history[isNewPlace ? "pushState" : "replaceState"](null, "", wanted ? `?${wanted}` : location.pathname);
    } catch {
      // A sandboxed frame may not change its address, and has no address bar to keep in step.
    }
    pause = setTimeout(writeAddress, PAUSE_MS);
  }
  wanted = null;
  isNewPlace = false;
}
