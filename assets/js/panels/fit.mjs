// The clientside callback of components/cards/explore/fit.py.
import { live } from "../live-updates/client.mjs";

/** Moves the sliders to a new fit. As edits, they leave alone whatever else was changed while it ran. */
export function applyFit({ edits }) {
  for (const [key, text] of new URLSearchParams(edits)) live.edit(key, text);
}
