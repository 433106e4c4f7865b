// The link at rest. It is kept in step with the address bar, and with the store that Dash's callbacks use.
import { byId, setProps, sleep } from "../dom.mjs";
import { live } from "./client.mjs";

const PAUSE_MS = 350; // Safari throws after 100 history calls in 10 seconds
const visible = { cards: [], panel: "", lesson: false };
let publishedVisible = "[]";
let published = null;
let nextAddress = null; // { query, isNewEntry }, until it has been written
let isPausing = false;

export function followAddress() {
  addEventListener("popstate", () => {
    nextAddress = null;
    live.openLink(location.search.slice(1));
  });
  new MutationObserver(() => live.showBusy()).observe(byId("react-entry-point"), { childList: true });
  setProps("address", { data: location.origin + location.pathname });
  published = window.dash_component_api.getLayout("link").props.data; // a callback may have been first
  live.openLink(published || location.search.slice(1));
}

/** A callback has written the store, or `publishLink` has. */
export function followLink(link) {
  if (published === null || link === published) return;
  published = link;
  live.openLink(String(link ?? "").replace(/^\?/, ""));
}

export function publishLink({ dragging, query, changes, cards, choices, recovered }) {
  if (dragging) return;
  if (query !== published) setProps("link", { data: (published = query) });
  if (recovered) publishedVisible = ""; // callbacks that failed meanwhile run again
  publishVisible({ cards, lesson: visible.lesson || choices.lesson !== "none" });
  // Another view or lesson is a step for the Back button; a changed value is not.
  const isNewPlace = changes.some(({ key }) => ["view", "show", "lesson", "step"].includes(key));
  nextAddress = { query, isNewEntry: isNewPlace || nextAddress?.isNewEntry };
  if (!isPausing) writeAddress();
}

/** Tells Dash which cards and panel are shown, since only their callbacks run. */
export function publishVisible(change) {
  const { cards, panel, lesson } = Object.assign(visible, change);
  const parts = [...cards, panel, lesson ? "lesson" : ""];
  if (publishedVisible !== JSON.stringify(parts)) setProps("in-sight", { data: parts });
  publishedVisible = JSON.stringify(parts);
  live.waitFor(sleep(30)); // until Dash shows that it is at work
}

function writeAddress() {
  const { query, isNewEntry } = nextAddress ?? {};
  isPausing = nextAddress !== null && query !== location.search.slice(1);
  nextAddress = null;
  if (!isPausing) return;
  setTimeout(writeAddress, PAUSE_MS);
  try {
    history[isNewEntry ? "pushState" : "replaceState"](null, "", query ? `?${query}` : location.pathname);
  } catch {
    // A sandboxed frame may not change its address, and has no address bar to keep in step.
  }
}
