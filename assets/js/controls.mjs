// A control is a field and, mostly, a slider. Both send edits, and both show only what the server confirms.
import { byId, setAttributes, setText } from "./dom.mjs";
import { Slider } from "./slider.mjs";
import { edit, isPending } from "./updates.mjs";

/** Returns the listener that shows a frame's values. */
export function wireControls() {
  const controls = [...document.querySelectorAll("[id^=control-]")].map((box) => new Control(box));
  return (frame) => {
    for (const control of controls) control.show(frame);
  };
}

class Control {
  text = ""; // what the field held when it was last sent or set; anything else is still being typed
  refused = false;

  constructor(box) {
    this.name = box.id.replace("control-", "");
    this.field = box.querySelector("input");
    const thumb = box.querySelector("[role=slider]");
    this.slider = thumb && new Slider(this.name, thumb);
    this.field.addEventListener("change", () => this.commit());
    this.field.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.commit();
      if (event.key === "Escape") this.setField(this.confirmed);
      if (event.key === "ArrowUp" || event.key === "ArrowDown") {
        this.text = this.field.value;
        this.slider?.press(event);
      }
    });
  }

  commit() {
    if (this.field.value === this.text) return;
    this.text = this.field.value;
    edit(this.name, this.text.slice(0, 200));
  }

  setField(text, refused = false) {
    if (this.field.value !== text) this.field.value = text;
    [this.text, this.refused] = [text, refused];
    setAttributes(this.field, { "aria-invalid": String(refused) });
  }

  show({ controls, refused, answers }) {
    const { text, position, spoken, equivalent } = controls[this.name];
    this.confirmed = text;
    if (this.slider) {
      setText(byId(`${this.name}-equivalent`), equivalent);
      const ahead = this.slider.dragging || isPending(this.name);
      this.slider.show(ahead ? this.slider.position : position, spoken);
    }
    const typing = this.field.value !== this.text && document.activeElement === this.field;
    if (typing || (isPending(this.name) && document.activeElement === this.field)) return;
    // Refused text stays, to be mended, until something else is changed.
    if (refused.includes(this.name)) this.setField(this.text, true);
    else if (!this.refused || answers.length) this.setField(text);
  }
}
