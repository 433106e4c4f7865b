// The page is laid out in one language, so a link in another one opens it anew.
import { all, showNotice } from "../dom.mjs";
import { hasSheets } from "../panels/class-table.mjs";
import { pageLanguage, TEXT } from "../text.mjs";
import { live } from "./client.mjs";
import { openAnew } from "./link.mjs";

const FIRST_LINK = location.search.slice(1);

/** Whether a frame is in another language, and so is not to be shown. */
export function leavesTheLanguage({ choices, changes }) {
  // A cache that ignores the query gives the same page again and again.
  const wouldNotHelp = FIRST_LINK && live.query === FIRST_LINK;
  if (choices.lang === pageLanguage() || wouldNotHelp) return false;
  if (live.isPending("lang")) return true;
  const loss = window.rotorRequests.hasUnsavedWork()
    ? TEXT.wouldLoseWork
    : hasSheets() && TEXT.wouldLoseTable;
  if (loss) {
    live.edit("lang", pageLanguage());
    live.confirmedLink().then(() => showNotice(loss));
  } else {
    // A saved copy would take an empty link for the one that it opens on.
    openAnew(live.linkWithUnsent || "lang=en", !changes[0]?.link);
  }
  return true;
}

/** The welcome of an English page offers the first of the browser's languages that we have. */
export function offerLanguage() {
  if (pageLanguage() !== "en") return;
  const offers = new Map(all(".language-offer").map((offer) => [offer.lang.toLowerCase(), offer]));
  const tags = navigator.languages.flatMap((tag) => [tag, tag.split("-")[0]]).map((tag) => tag.toLowerCase());
  offers.get(tags.find((tag) => tag === "en" || offers.has(tag)))?.removeAttribute("hidden");
}
