// Legends in HTML: they wrap to any width, can be read aloud, and cost nothing during a drag.
import { resizeList, setAttributes, setText } from "../dom.mjs";
import { TEXT } from "../text.mjs";

const ENTRY = `<span role="switch" tabindex="0">
  <svg viewBox="0 0 20 10" aria-hidden="true"><path/></svg><span></span></span>`;
const MARKERS = {
  circle: "M6.5,5a3.5,3.5 0 1,0 7,0a3.5,3.5 0 1,0 -7,0",
  square: "M6.5,1.5h7v7h-7z",
  "triangle-up": "M10,0.8l4.6,8h-9.2z",
  "triangle-down": "M10,9.2l4.6,-8h-9.2z",
  cross: "M8.6,0.8h2.8v2.8h2.8v2.8h-2.8v2.8h-2.8v-2.8h-2.8v-2.8h2.8z",
};

export class Legend {
  hidden = new Set(); // the keys of the curves that are off, which the traces have as their `legendgroup`

  constructor(list, onChange) {
    this.list = list;
    const toggle = (event) => {
      const entry = event.target.closest("[role=switch]");
      if (!entry || (event.key && event.key !== " " && event.key !== "Enter")) return;
      event.preventDefault();
      const isShown = this.hidden.delete(entry.dataset.group);
      if (!isShown) this.hidden.add(entry.dataset.group);
      entry.setAttribute("aria-checked", isShown);
      onChange();
    };
    list.addEventListener("click", toggle);
    list.addEventListener("keydown", toggle);
  }

  show(traces, texts) {
    const named = traces.map((trace, i) => ({ ...trace, text: texts[i] })).filter(({ text }) => text);
    resizeList(this.list, named.length, "li", { innerHTML: ENTRY }).forEach(({ firstChild: entry }, i) => {
      const { text, line, marker, legendgroup: group } = named[i];
      setAttributes(entry, {
        title: TEXT.legendEntry,
        "data-group": group,
        "aria-checked": String(!this.hidden.has(group)),
      });
      setAttributes(entry.querySelector("path"), {
        d: line ? "M0,5H20" : MARKERS[marker.symbol ?? "circle"],
        fill: marker?.color ?? "none",
        stroke: (line ?? marker.line)?.color ?? "none",
        "stroke-width": line ? Math.min(line.width, 4) : 1.5,
        "stroke-dasharray": line && line.dash !== "solid" ? line.dash : "none",
      });
      setText(entry.lastChild, text);
    });
  }
}
