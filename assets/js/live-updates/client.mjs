// Live updates. Every edit goes through here, and components/page/live_updates.py answers it with a frame.
//
// A request holds the last link that the server confirmed and every edit since. So any request can go to
// any server, can be sent again, and makes all older ones obsolete. A few are in flight, evenly spaced over
// a round trip; requests.js repeats those that fail.
//
// A Dash callback would not do: one with an Output draws nothing until the drag stops, and
// one that uses set_props computes every move, however far the server falls behind.
import { byId, setAttributes, showNotice } from "../dom.mjs";
import { unpack } from "./encoding.mjs";

const MAX_EDITS = 20;
const REST_MS = 400;
const ADDRESS = `${window.rotorRequests.base}api/frame`;
const RELEASE = window.rotorRequests.release;
const JSON_TYPE = { "Content-Type": "application/json" }; // ModSecurity refuses text/plain
const SMALL_SCREEN = matchMedia("(max-width: 760px), (max-height: 559px)");

class LiveUpdates {
  query = ""; // the last link that the server confirmed
  frame = null; // the last one shown
  pending = []; // { key, text }, { action }, { before, undo }, or { link } after the address has changed
  dragging = false;
  stale = false; // something has changed since the last request
  inFlight = 0;
  lastSent = 0; // requests are numbered
  lastShown = 0;
  notBefore = 0;
  roundTrip = 0;
  lastPaint = Promise.resolve();
  waits = 0;
  awaitingLink = [];

  isPending = (key) => this.pending.some((change) => change.key === key);

  /** A `transient` value is one that a drag only passes through, so the next such value replaces it. */
  edit(key, text, transient = false) {
    if (transient && this.pending.at(-1)?.transient && this.pending.at(-1).key === key) this.pending.pop();
    this.refresh({ key, text, transient });
  }

  /** The changes that follow are a step for the Back button. With `undo`, those words offer to undo them. */
  markStep(undo) {
    this.refresh({ before: this.linkWithUnsent, undo });
  }

  /** The link once every edit so far is in it. A file is made from this, and never from `query`. */
  async confirmedLink() {
    while (this.pending.length) await new Promise((resolve) => this.awaitingLink.push(resolve));
    return this.query;
  }

  /** What follows "unsent" in a link are changes that no server had confirmed when the page was left. */
  openLink(link) {
    const [query, unsent] = link.split(/(?:^|&)unsent&/);
    const changes = [...new URLSearchParams(unsent)].map(([key, text]) =>
      key === "action" ? { action: text } : { key, text },
    );
    Object.assign(this, { query, pending: [], lastShown: this.lastSent });
    this.refresh({ link: true }, ...changes);
  }

  get linkWithUnsent() {
    const edits = this.pending.filter((change) => change.key || change.action);
    const unsent = edits.map(({ key = "action", text, action }) => [key, text ?? action]);
    return [this.query, unsent.length && `unsent&${new URLSearchParams(unsent)}`].filter(Boolean).join("&");
  }

  /** Asks for a new frame, with these changes if any. */
  refresh(...changes) {
    this.pending.push(...changes);
    this.stale = true;
    if (!this.dragging) window.rotorRequests.keepAddress();
    queueMicrotask(() => this.send()); // so that the edits of one click travel together
  }

  setDragging(dragging) {
    this.dragging = dragging;
    clearTimeout(this.restTimer);
    const rest = () => {
      this.restTimer = null;
      this.refresh();
    };
    // A full redraw blocks the page for a moment, and one drag often follows another at once.
    this.restTimer = dragging ? null : setTimeout(rest, REST_MS);
    this.send();
  }

  /** The page counts as busy until this has settled. */
  async waitFor(promise) {
    this.waits++;
    this.showBusy();
    await promise;
    this.waits--;
    this.showBusy();
  }

  showBusy() {
    const callback = document.querySelector("._dash-loading-callback");
    const busy = Boolean(this.stale || this.inFlight || this.restTimer || this.waits || callback);
    setAttributes(byId("view").parentElement, { "aria-busy": String(busy) });
  }

  async send() {
    clearTimeout(this.sendTimer);
    this.showBusy();
    const slots = this.roundTrip > 70 ? 3 : 2; // on a quick network, a third frame would only wait for its paint
    if (!this.stale || this.inFlight >= slots) return;
    const start = performance.now();
    if (this.inFlight && start < this.notBefore) {
      this.sendTimer = setTimeout(() => this.send(), this.notBefore - start);
      return;
    }
    // The server applies the edits and then one action; what follows that waits for the next request.
    const { pending, dragging } = this;
    const changes = pending.slice(0, pending.findIndex((c) => c.action) + 1 || Infinity).slice(0, MAX_EDITS);
    const number = ++this.lastSent;
    this.stale = false;
    this.notBefore = start + this.roundTrip / slots;
    this.inFlight++;
    const { frame, refusal } = await this.request(changes);
    if (frame && dragging) this.roundTrip = Math.min(performance.now() - start, 400);
    // Wait for the browser to paint before sending the next request, so that no frame is computed unseen.
    if (dragging) await (this.lastPaint = this.lastPaint.then(() => new Promise(requestAnimationFrame)));
    this.inFlight--;
    if (number <= this.lastShown) return this.send();
    if (frame) this.accept({ ...frame, dragging, changes }, number);
    else if (refusal !== undefined) this.drop(changes, refusal);
    this.send(); // before drawing, so that the server works while the browser does
    if (frame) this.onFrame(this.frame);
    for (const resolve of this.awaitingLink.splice(0)) resolve();
  }

  async request(changes) {
    const { query, dragging: moving } = this;
    const edits = changes.filter((change) => change.key).map(({ key, text }) => [key, text]);
    const update = { query, edits, action: changes.at(-1)?.action, moving, ...this.describeCharts() };
    const body = JSON.stringify({ ...update, small: SMALL_SCREEN.matches, release: RELEASE });
    const response = await fetch(ADDRESS, { method: "POST", body, headers: JSON_TYPE });
    if (!response.ok) return { refusal: await response.text() };
    return response.status === 204 ? {} : { frame: unpack(await response.arrayBuffer()) };
  }

  accept(frame, number) {
    // A drag's frames list only the controls and the choices that it can change.
    for (const part of ["controls", "choices"]) frame[part] = { ...this.frame?.[part], ...frame[part] };
    this.pending = this.pending.filter((change) => !frame.changes.includes(change));
    if (frame.changes.length) showNotice(frame.notice);
    Object.assign(this, { frame, query: frame.query, lastShown: number });
    if (number === this.lastSent && this.pending.length) this.stale = true;
  }

  drop(changes, reason) {
    this.pending = this.pending.filter((change) => !changes.includes(change));
    this.stale = changes.length > 0;
    showNotice(reason);
  }
}

export const live = new LiveUpdates();
SMALL_SCREEN.addEventListener("change", () => live.lastSent && live.refresh());
