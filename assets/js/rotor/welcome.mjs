// The ring of the welcome's enzyme. A style sheet turns it, off the main thread, and this only sets the rate.
import { byId, clamp } from "../dom.mjs";

const HASTE = 3; // so small a ring would seem to stand still at the pace of the Rotor view
const FASTEST = 15; // steps a second; at 30 frames a second, more would seem to go backwards
const MIDWAY_MS = 1e9; // an animation that plays backwards ends at time 0

export class Welcome {
  stepsPerSecond = 0;

  constructor() {
    const ring = byId("welcome-ring");
    // There is no animation while the welcome is hidden or motion is unwanted, and a new one after that.
    const adopt = () => {
      [this.animation] = ring.getAnimations();
      if (!this.animation) return;
      this.animation.currentTime = MIDWAY_MS;
      this.animation.playbackRate = this.stepsPerSecond;
    };
    ring.addEventListener("animationstart", adopt);
    adopt();
  }

  update({ text, controls }) {
    // But for its decimal mark, a readout is written for programs to read. A drag leaves out those not shown.
    const rotation = text["readout-rotation"]?.replace(",", ".");
    const rate = clamp(HASTE * rotation * controls.speed.value, -FASTEST, FASTEST);
    if (Number.isNaN(rate) || rate === this.stepsPerSecond) return;
    this.stepsPerSecond = rate;
    this.animation?.updatePlaybackRate(rate);
  }
}
