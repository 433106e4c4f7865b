"""Scripts that find the page's words, and those among them that cannot be read."""

# All that is read or heard, hidden or not, but for what says that it is in another language.
WORDS = """
const SPOKEN = ["title", "aria-label", "aria-valuetext", "placeholder", "alt", "label"];
const SHOWN_LATER = ["data-undo", "data-invitation", "data-waiting", "data-heading"];
const NO_WORDS = "script, style, noscript, textarea, mjx-container, #js-plotly-tester, .address";
const found = [document.title], page = document.documentElement;
for (const e of document.body.querySelectorAll("*")) {
  if (e.closest("[lang]").lang !== page.lang || e.matches("#languages *, .language-offer")) continue;
  if (!e.closest("mjx-container"))
    found.push(...[...SPOKEN, ...SHOWN_LATER].map(name => e.getAttribute(name)));
  if (!e.closest(NO_WORDS)) found.push(...[...e.childNodes].map(node => node.nodeValue));
  if (e.matches("figure img")) {
    const picture = new DOMParser().parseFromString(decodeURIComponent(e.src.slice(19)), "image/svg+xml");
    found.push(...[...picture.querySelectorAll("text")].map(label => label.textContent));
  }
}
return [...new Set(found.filter(Boolean))];
"""
# Lines of text that are cut off, stick out of their button or lie over one another.
ILLEGIBLE = """
const LAYERS = "dialog, #worksheet-recorder, dialog footer, #notices, #lesson-answer, #controls, #view, #top";
const faults = [], lines = [], range = document.createRange(), box = (e) => e.getBoundingClientRect();
const around = (e) => (e ? [e, ...around(e.parentElement)] : []);
const walker = document.createTreeWalker(document.getElementById("app"), NodeFilter.SHOW_TEXT);
for (let node; (node = walker.nextNode()); ) {
  const e = node.parentElement, text = node.nodeValue.trim().slice(0, 30);
  if (!text || !e.checkVisibility({visibilityProperty: true})) continue;
  if (e.closest("option, mjx-container, .dash-dropdown, #ring-molecule, .scatterlayer")) continue;
  const parents = around(e).map(parent => [parent, getComputedStyle(parent)]);
  if (parents.some(([, style]) => style.clipPath === "inset(50%)")) continue;
  range.selectNodeContents(node);
  for (const line of [...range.getClientRects()].filter(line => line.width > 1)) {
    const isOutside = (edge, across) => across
      ? line.left < edge.left - 2 || line.right > edge.right + 2
      : line.top < edge.top - 3 || line.bottom > edge.bottom + 3;
    const scrolls = e.closest(".rows, #comparison, #worksheet-readings");
    const frames = parents.filter(([parent]) => parent.matches("button, .badge, .graph, #ring"));
    const edges = parents.filter(([parent]) => parent.matches("html, dialog, .card, #controls, .lesson"));
    if (frames.some(([frame]) => isOutside(box(frame), true) || isOutside(box(frame), false)) ||
        (!scrolls && edges.some(([edge]) => isOutside(box(edge), true))))
      faults.push(`“${text}” is cut off`);
    lines.push({line, text, node, layer: e.closest(LAYERS)});
  }
}
for (const e of document.querySelectorAll("#app :is([data-input] input, .track, select, .icon)"))
  if (e.checkVisibility({visibilityProperty: true}) && !e.closest(".rows"))
    lines.push({line: box(e), text: e.id || e.className, node: e, layer: e.closest(LAYERS)});
for (const e of document.querySelectorAll("#app button:not(.icon, #knots *)"))
  if (e.scrollWidth > e.clientWidth + 1) faults.push(`“${e.textContent}” is cut off`);
const shared = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from]);
lines.forEach((a, i) => lines.slice(i + 1).forEach(b => {
  if (a.layer === b.layer && a.node !== b.node && shared(a.line, b.line, "left", "right") > 2 &&
      shared(a.line, b.line, "top", "bottom") > 0.45 * Math.min(a.line.height, b.line.height))
    faults.push(`“${a.text}” lies over “${b.text}”`);
}));
return [...new Set(faults)];
"""
