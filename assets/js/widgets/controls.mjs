// A control is a field and, mostly, a slider. Both send edits, and both show only what the server confirms.
import { all, byId, setAttributes, setText } from "../dom.mjs";
import { Slider } from "./slider.mjs";
import { live } from "../live-updates/client.mjs";

export const createControls = () => all("#app [id^=control-]").map((box) => new Control(box));

class Control {
  text = ""; // what the field held when it was last sent or set; anything else is still being typed
  refused = false;
  waitingSteps = [];

  constructor(box) {
    this.box = box;
    this.name = box.id.replace("control-", "");
    this.field = box.querySelector("input");
    const thumb = box.querySelector("[role=slider]");
    this.slider = thumb && new Slider(this.name, thumb);
    this.field.addEventListener("change", () => this.commit());
    this.field.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.commit();
      if (event.key === "Escape") this.setField(this.confirmed);
      if (this.slider && (event.key === "ArrowUp" || event.key === "ArrowDown")) this.step(event);
    });
  }

  /** A step starts from what has been typed, so it may have to wait until the server has read that. */
  step(event) {
    event.preventDefault();
    if (!this.field.value.trim()) {
      this.setField(this.confirmed);
      if (this.confirmed === "∞") return this.slider.choose(this.slider.last);
    }
    if (this.field.value === this.text && !this.waitingSteps.length) return this.slider.pressKey(event);
    this.waitingSteps.push(event);
    this.commit();
  }

  commit() {
    if (this.field.value === this.text) return;
    this.text = this.field.value;
    live.edit(this.name, this.text.slice(0, 200));
  }

  setField(text, refused = false) {
    if (this.field.value !== text) this.field.value = text;
    this.text = text;
    this.refused = refused;
    setAttributes(this.field, { "aria-invalid": String(refused) });
  }

  /** The words and the track, which change with the unit. */
  setScale(scale) {
    const words = [scale.label, scale.symbol, scale.unit, ...scale.marks, scale.explanation];
    all(".name, var, .unit, .mark, .explanation", this.box).forEach((part, i) => setText(part, words[i]));
    setAttributes(this.box, { title: scale.tooltip, "data-real": scale.isReal });
    this.slider.setScale(scale);
  }

  update({ controls, refused, changes }) {
    const { text, position, spoken, equivalent, scale } = controls[this.name];
    this.confirmed = text;
    if (this.slider) {
      if (scale && scale !== this.scale) this.setScale((this.scale = scale));
      setText(byId(`${this.name}-equivalent`), equivalent);
      // The frame may be for a value that the slider has since left.
      if (!live.isPending(this.name))
        this.slider.show(this.slider.dragging ? this.slider.position : position, spoken);
    }
    const isUnconfirmed = this.field.value !== this.text || live.isPending(this.name);
    if (isUnconfirmed && document.activeElement === this.field) return;
    // Refused text stays, to be corrected, until something else is changed.
    if (refused.includes(this.name)) this.setField(this.text, true);
    else if (!this.refused || changes.length) this.setField(text);
    for (const event of this.waitingSteps.splice(0)) if (!this.refused) this.slider.pressKey(event);
  }
}
