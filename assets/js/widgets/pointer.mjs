// Tells a drag from a tap and from a scroll, and sees that a drag always ends.
import { live } from "../live-updates/client.mjs";

const SLOP = 6; // pixels that a finger wanders in a tap
const TAP_MS = 150; // a finger that stays longer is aiming, and wanders half as far

/** What a pointer has done since the press: "drag", "scroll", or "" while it may still be a tap. */
function gesture(press, event, mayScroll) {
  const across = Math.abs(event.clientX - press.clientX);
  const down = Math.abs(event.clientY - press.clientY);
  if (press.pointerType !== "touch") return across + down > 0 ? "drag" : "";
  if (mayScroll && down > Math.max(across, SLOP)) return "scroll";
  const isAiming = event.timeStamp - press.timeStamp >= TAP_MS && !(mayScroll && down > across / 2);
  const distance = mayScroll ? across : Math.hypot(across, down);
  return distance > (isAiming ? SLOP / 2 : SLOP) ? "drag" : "";
}

/** `move` is called for each move of a drag. `end` learns whether it was a tap: lifted without a move. */
export function followPointer(press, move, end) {
  const done = new AbortController();
  const mayScroll = press.pointerType === "touch" && getComputedStyle(press.target).touchAction !== "none";
  let moved = false;
  const finish = (event) => {
    done.abort();
    end(event.type === "pointerup" && !moved);
  };
  const follow = (event) => {
    // Another button, or none: the release went to a menu, or to the page around this frame.
    if (event.pointerType === "mouse" && event.buttons !== 1) return finish(event);
    const kind = moved ? "drag" : gesture(press, event, mayScroll);
    if (kind === "scroll") return finish(event);
    moved = kind === "drag";
    if (moved) move(event);
  };
  const lift = (event) => {
    // A finger may have made its small move at once, and then have rested.
    if (!moved && press.pointerType === "touch" && gesture(press, event, mayScroll) === "drag") follow(event);
    finish(event);
  };
  const listen = (type, handle) => addEventListener(type, handle, { signal: done.signal });
  listen("pointermove", (event) => event.pointerId === press.pointerId && follow(event));
  listen("pointerup", (event) => event.pointerId === press.pointerId && lift(event));
  for (const type of ["pointercancel", "contextmenu", "blur"]) listen(type, finish);
}

/** Follows a drag that makes live updates. Its events keep coming outside the element, and the frame. */
export function startDrag(press, move, end) {
  press.preventDefault();
  if (press.isTrusted) press.target.setPointerCapture(press.pointerId);
  live.setDragging(true);
  followPointer(press, move, (isTap) => {
    end?.(isTap);
    live.setDragging(false);
    if (window === parent && live.frame.choices.mode !== "embed") return;
    // In a slide deck the next key is a clicker's, and is meant for the slides.
    document.activeElement.blur();
    parent.focus();
  });
}
