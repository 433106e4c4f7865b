// The fast lane. Every edit goes through here, and components/page/live_updates.py answers it with a frame.
//
// A request holds the last link that the server confirmed and every edit since. So any request can go to
// any server, can be sent again, and makes all older ones obsolete. A few are in flight, evenly spaced over
// a round trip. A Dash callback would not do: Dash drops a response once a newer request is out, so nothing
// is drawn until the hand stops.
import { byId, setAttributes, showNotice } from "../dom.mjs";
import { unpack } from "./encoding.mjs";

const MAX_EDITS = 20;
const REST_MS = 400;
const TIMEOUT_MS = 15000;
const OFFLINE = "The server is not answering. Your changes are kept, and will be drawn when it is back.";
const ADDRESS = new URL("../../../../api/frame", import.meta.url).href;
const RELEASE = import.meta.url.split("/").at(-4);
const SMALL = matchMedia("(max-width: 760px), (max-height: 559px)");

const listeners = [];
const awaited = new Set();
let describeCharts;
let confirmed = "";
let controls = {};
let pending = []; // { key, text }, { action }, or { link } after the address has changed
let moving = false;
let stale = false; // something has changed since the last request
let flying = 0;
let sent = 0; // requests are numbered
let shown = 0;
let notBefore = 0;
let roundTrip = 0;
let failures = 0;
let lastPaint = Promise.resolve();
let resting = null;
let timer;

export const onFrame = (listener) => listeners.push(listener);
export const onRequest = (describe) => (describeCharts = describe);
export const currentQuery = () => confirmed;
export const isPending = (key) => pending.some((change) => change.key === key);

/** `passing` marks a value that the hand only passes through, which the next such value replaces. */
export function edit(key, text, passing = false) {
  if (passing && pending.at(-1)?.passing && pending.at(-1).key === key) pending.pop();
  pending.push({ key, text, passing });
  refresh();
}

export function act(action) {
  pending.push({ action });
  refresh();
}

export function openLink(query) {
  confirmed = query;
  pending = [{ link: true }];
  shown = sent;
  refresh();
}

/** Call with true when a drag begins and with false when it ends. */
export function hold(on) {
  moving = on;
  clearTimeout(resting);
  // Drawing everything afresh blocks the page for a moment, and the hand often takes hold again at once.
  resting = on ? null : setTimeout(rest, REST_MS);
  send();
}

function rest() {
  resting = null;
  refresh();
}

export function refresh() {
  stale = true;
  queueMicrotask(send); // so that the edits of one click travel together
}

/** The page counts as busy until this has settled. */
export async function waitFor(promise) {
  awaited.add(promise);
  showBusy();
  await promise;
  awaited.delete(promise);
  showBusy();
}

export function showBusy() {
  const callbacks = document.querySelector("._dash-loading-callback");
  const busy = stale || flying > 0 || resting !== null || awaited.size > 0 || callbacks !== null;
  setAttributes(byId("view").parentElement, { "aria-busy": String(busy) });
}

async function send() {
  clearTimeout(timer);
  showBusy();
  const room = roundTrip > 70 ? 3 : 2; // on a quick network, a third frame would only wait for its paint
  if (!stale || flying >= room) return;
  const start = performance.now();
  if ((flying || failures) && start < notBefore) {
    timer = setTimeout(send, notBefore - start);
    return;
  }
  // The server applies the edits and then one action; what follows that waits for the next request.
  const batch = pending.slice(0, Math.min(MAX_EDITS, pending.findIndex((c) => c.action) + 1 || MAX_EDITS));
  const number = ++sent;
  const held = moving;
  stale = false;
  notBefore = start + roundTrip / room;
  flying++;
  const answer = await request(batch);
  if (answer.frame && held) roundTrip = Math.min(performance.now() - start, 400);
  // Each frame of a drag gets a paint of its own, so the server computes none that is never seen.
  if (held) await (lastPaint = lastPaint.then(() => new Promise(requestAnimationFrame)));
  flying--;
  if (number <= shown) return send();
  const recovered = failures > 0;
  if (answer.frame) accept(answer.frame, batch, number);
  else if (answer.status === 409) return reloadUpgraded();
  else if ([400, 413, 500].includes(answer.status)) drop(batch, answer.reason);
  else retry(answer.status === 429);
  send(); // before drawing, so that the server works while the browser does
  if (answer.frame)
    for (const listener of listeners) listener({ ...answer.frame, held, recovered, answers: batch });
}

async function request(batch) {
  const edits = batch.filter((change) => change.key).map(({ key, text }) => [key, text]);
  const update = { query: confirmed, edits, action: batch.at(-1)?.action, moving, ...describeCharts(moving) };
  const body = JSON.stringify({ ...update, small: SMALL.matches, release: RELEASE });
  const patience = new AbortController();
  const timeout = setTimeout(() => patience.abort(), TIMEOUT_MS);
  try {
    const response = await fetch(ADDRESS, { method: "POST", body, signal: patience.signal });
    if (!response.ok) return { status: response.status, reason: await response.text() };
    return { frame: unpack(await response.arrayBuffer()) };
  } catch {
    return {};
  } finally {
    clearTimeout(timeout);
  }
}

function accept(frame, batch, number) {
  confirmed = frame.query;
  shown = number;
  frame.controls = controls = { ...controls, ...frame.controls }; // a drag's frames list only what it moves
  pending = pending.filter((change) => !batch.includes(change));
  if (batch.length || failures) showNotice(frame.notice);
  failures = 0;
  if (number === sent && pending.length) stale = true;
}

function drop(batch, reason) {
  pending = pending.filter((change) => !batch.includes(change));
  stale = batch.length > 0;
  showNotice(reason);
}

function retry(busy) {
  // A failure or two pass in silence: a proxy has usually moved on to another server by the next try.
  if (++failures > 3 && !busy) showNotice(OFFLINE);
  stale = true;
  notBefore = performance.now() + Math.min(1000, 40 * 2 ** failures);
}

/** This page belongs to another release than the server. The new one gets the link, and the edits since. */
function reloadUpgraded() {
  shown = Infinity;
  showNotice("The server has been upgraded. The page is reloading, with your settings.");
  setTimeout(() => {
    const edits = pending
      .filter(({ key }) => key && !key.startsWith("@"))
      .map(({ key, text }) => [key, text]);
    location.replace(`?${confirmed}&${new URLSearchParams(edits)}`);
  }, 1000);
}

SMALL.addEventListener("change", () => sent && refresh());
