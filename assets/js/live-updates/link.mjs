// The link at rest. It is kept in step with the address bar, and with the store that Dash's callbacks use.
import { byId, propsOf, setProps, sleep } from "../dom.mjs";
import { live } from "./client.mjs";

const PAUSE_MS = 350; // Safari throws after 100 history calls in 10 seconds
const visible = { cards: [], panel: "", lesson: false };
let publishedVisible = "[]";
let published = null;
let nextAddress = null; // { query, isNewEntry, before }, until it has been written
let isPausing = false;

const addressOf = (query) => `${location.href.split(/[?#]/)[0]}${query && "?"}${query}`;

export function followAddress() {
  addEventListener("popstate", () => {
    nextAddress = null;
    live.openLink(location.search.slice(1));
  });
  new MutationObserver(() => live.showBusy()).observe(byId("react-entry-point"), { childList: true });
  // An export may have been given its public address, and a saved copy the link that it opens on.
  const { address = addressOf(""), firstLink = location.search.slice(1) } = document.documentElement.dataset;
  // In two parts, since ModSecurity refuses a value that is the URL of an IP address.
  setProps("address", { data: address.match(/^(.*?:)(.*)/).slice(1) });
  window.rotorRequests.currentAddress = () => addressOf(live.linkWithUnsent);
  published = propsOf("link").data; // a callback may have been first
  live.openLink(published || firstLink);
}

/** A callback has written the store, or `publishLink` has. */
export function followLink() {
  const link = propsOf("link").data;
  if (published === null || link === published) return;
  published = link;
  live.openLink(String(link ?? "").replace(/^\?/, ""));
}

export function publishLink({ dragging, query, changes, cards, choices }) {
  if (dragging) return;
  // A callback may have written the store, and Dash not have said so yet.
  if (propsOf("link").data !== published) return followLink();
  if (query !== published) setProps("link", { data: (published = query) });
  publishVisible({ cards, lesson: visible.lesson || choices.lesson !== "none" });
  // Another view or lesson is a step for the Back button, as is a button that says so; a changed value is not.
  const isNewPlace = changes.some(({ key }) => ["view", "show", "lesson", "step"].includes(key));
  const step = changes.find(({ before }) => before !== undefined && before !== query);
  if (step && nextAddress?.isNewEntry) writeAddress(); // or two quick steps would be one
  const isNewEntry = (isNewPlace && !changes[0].link) || Boolean(step) || nextAddress?.isNewEntry;
  nextAddress = { query, isNewEntry, before: step?.before ?? nextAddress?.before };
  if (!isPausing) writeAddress();
}

/** Loads the page again, at this link. With `isStep`, Back returns to the present one. */
export function openAnew(link, isStep) {
  live.onFrame = () => {};
  if (isStep) writeAddress(); // it may have lagged
  nextAddress = null;
  live.waitFor(new Promise(() => {}));
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload()); // Back may revive it as it is now
  window.rotorRequests.goTo(addressOf(link), isStep);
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
  const { query, isNewEntry, before } = nextAddress ?? {};
  isPausing = nextAddress !== null && query !== (before ?? location.search.slice(1));
  nextAddress = null;
  if (!isPausing) return;
  setTimeout(writeAddress, PAUSE_MS);
  try {
    if (before !== undefined) history.replaceState(null, "", addressOf(before)); // the address may have lagged
    history[isNewEntry ? "pushState" : "replaceState"](null, "", addressOf(query));
  } catch {
    // A sandboxed frame may not change its address, and has no address bar to keep in step.
  }
}
