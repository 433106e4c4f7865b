// The update path. Every change goes through here, and components/server/update.py answers it.
//
// A request holds the last link that the server confirmed and every edit since. So any request can go to
// any server, can be sent again, and makes all older ones obsolete. Two are in flight at most, half a
// round trip apart. A Dash callback would not do: Dash drops a response once a newer request is out, so
// nothing is drawn until the hand stops.
import { setAttributes, showNotice } from "./dom.mjs";

const IN_FLIGHT = 2;
const MAX_EDITS = 20;
const REST_MS = 400;
const TIMEOUT_MS = 15000;
const OFFLINE = "The server is not answering. Your changes are kept, and will be drawn when it is back.";

const listeners = [];
const context = { panel: "", held: null };
let confirmed = "";
let controls = {};
let pending = []; // { key, text }, { action }, or { link } after the address has changed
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
  [confirmed, pending, shown] = [query, [{ link: true }], sent];
  refresh();
}

export function setPanel(name) {
  context.panel = name;
  refresh();
}

/** Each chart's x range when a drag begins, and null when it ends. */
export function hold(spans) {
  context.held = spans;
  clearTimeout(resting);
  // Drawing everything afresh blocks the page for a moment, and the hand often takes hold again at once.
  resting = spans ? null : setTimeout(rest, REST_MS);
  send();
}

function rest() {
  resting = null;
  refresh();
}

function refresh() {
  stale = true;
  send();
}

async function send() {
  clearTimeout(timer);
  setAttributes(document.querySelector("main"), {
    "aria-busy": String(stale || flying > 0 || resting !== null),
  });
  if (!stale || flying >= IN_FLIGHT) return;
  const start = performance.now();
  if ((flying || failures) && start < notBefore) {
    timer = setTimeout(send, notBefore - start);
    return;
  }
  // The server applies the edits and then one action; what follows that waits for the next request.
  const batch = pending.slice(0, Math.min(MAX_EDITS, pending.findIndex((c) => c.action) + 1 || MAX_EDITS));
  const number = ++sent;
  const held = Boolean(context.held);
  [stale, notBefore] = [false, start + roundTrip / IN_FLIGHT];
  flying++;
  const answer = await request(batch);
  if (answer.frame) roundTrip = Math.min(performance.now() - start, 400);
  // Each frame of a drag gets a paint of its own, so the server computes none that is never seen.
  if (held) await (lastPaint = lastPaint.then(() => new Promise(requestAnimationFrame)));
  flying--;
  if (number <= shown) return send();
  if (answer.frame) accept(answer.frame, batch, number);
  else if (answer.refusal) drop(batch, answer.refusal);
  else retry(answer.busy);
  send(); // before drawing, so that the server works while the browser does
  if (answer.frame) for (const listener of listeners) listener({ ...answer.frame, held, answers: batch });
}

async function request(batch) {
  const edits = batch.filter((change) => change.key).map(({ key, text }) => [key, text]);
  const page = location.origin + location.pathname;
  const phone = matchMedia("(max-width: 760px)").matches;
  const body = JSON.stringify({
    query: confirmed,
    edits,
    action: batch.at(-1)?.action,
    page,
    phone,
    ...context,
  });
  try {
    const response = await fetch("api/frame", {
      method: "POST",
      body,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (response.ok) return { frame: await response.json() };
    if ([400, 413, 500].includes(response.status)) return { refusal: await response.text() };
    return { busy: response.status === 429 };
  } catch {
    return {};
  }
}

function accept(frame, batch, number) {
  [confirmed, shown] = [frame.query, number];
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
  // One failure passes in silence: a proxy has usually moved on to another server by the next try.
  if (++failures > IN_FLIGHT && !busy) showNotice(OFFLINE);
  [stale, notBefore] = [true, performance.now() + Math.min(1000, 40 * 2 ** failures)];
}
