// The offer to undo a button that has thrown something away. The whole state is the link, so it reopens that.
import { byId, setText } from "../dom.mjs";
import { live } from "./client.mjs";

const SHOWN_MS = 12000; // after that, the browser's Back button still undoes it
let earlierLink = null;
let timer;

function offer(words, link) {
  earlierLink = link;
  setText(byId("undo-words"), words);
  byId("undo").hidden = !words;
  clearTimeout(timer);
  if (words)
    timer = setTimeout(() => byId("undo-offer").matches(":hover, :focus-within") || offer(""), SHOWN_MS);
}

export function undo() {
  live.openLink(earlierLink);
  byId("view").focus({ preventScroll: true });
}

/** The offer lasts until the next change, which it would undo too. */
export function offerUndo({ changes, query }) {
  const step = changes.findLast((change) => change.before !== undefined);
  if (changes.length) offer((step?.before !== query && step?.undo) || "", step?.before);
}
