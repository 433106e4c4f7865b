// The clientside callback of components/cards/explore/fit.py.
import { live } from "../live-updates/client.mjs";

/** Moves the sliders to a new fit. As edits, they leave alone whatever else was changed while it ran. */
export function applyFit({ edits }) {
  live.markStep(""); // so Back returns to the visitor's rotor, even after a reload
  for (const [key, text] of new URLSearchParams(edits)) live.edit(key, text);
}

// A fit reads the link, so a click waits for a tick or a value that is still on its way there.
async function awaitEdits(event) {
  const button = event.target.closest?.("#fit-run");
  if (!button || !live.pending.length) return;
  event.stopPropagation();
  await live.confirmedLink();
  button.click();
}
addEventListener("click", awaitEdits, true);
