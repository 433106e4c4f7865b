// Legends in HTML: they wrap to any width, can be read aloud, and cost nothing during a drag.
import { setAttributes, setText } from "./dom.mjs";

const SVG = "http://www.w3.org/2000/svg";

export function showLegend(list, traces) {
  const named = traces.filter((trace) => trace.showlegend);
  while (list.children.length > named.length) list.lastChild.remove();
  named.forEach(({ name, line, marker }, index) => {
    const item = list.children[index] ?? list.appendChild(newItem());
    setAttributes(item.querySelector("path"), {
      d: line ? "M0,5H20" : "M10,5h0",
      stroke: (line ?? marker).color,
      "stroke-width": line ? Math.min(line.width, 4) : 9,
      "stroke-linecap": line ? "butt" : "round",
      "stroke-dasharray": line && line.dash !== "solid" ? line.dash : "none",
    });
    setText(item.lastChild, name);
  });
}

function newItem() {
  const item = document.createElement("li");
  const swatch = document.createElementNS(SVG, "svg");
  setAttributes(swatch, { viewBox: "0 0 20 10", "aria-hidden": "true" });
  swatch.append(document.createElementNS(SVG, "path"));
  item.append(swatch, document.createElement("span"));
  return item;
}
