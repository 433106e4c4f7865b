// Sets the picture's words beside what they name, so that none overlaps another at any size or in any language.
import { byId, clamp } from "../dom.mjs";
import { shape } from "./shapes.mjs";

/** The left, top, right and bottom in the picture of each of an element's or a range's lines. */
export function boxesOf(part) {
  const { x, y } = byId("ring").getBoundingClientRect();
  return [...part.getClientRects()].map((own) => [own.left - x, own.top - y, own.right - x, own.bottom - y]);
}

/**
 * Stacks the labels in a column on each side of a drawing, and returns their leader lines.
 * A label for which its column has no room is hidden, so the most needed come first.
 */
export function placeLabels(labels, toPixels, [left, top, right, bottom]) {
  const shown = labels.map(([name, edge, target]) => {
    const [element, [x, y], isLeft] = [byId(`ring-${name}`), toPixels(edge), edge[0] < 0];
    const room = isLeft ? x - left : right - x;
    Object.assign(element.style, { maxWidth: `${Math.max(0, room)}px`, textAlign: isLeft ? "right" : "" });
    return { element, x, y, isLeft, target };
  });
  for (const label of shown) {
    const { offsetWidth: width, offsetHeight: height, scrollWidth } = label.element;
    Object.assign(label, { width, height, fits: height > 0 && scrollWidth <= width + 1 });
  }
  return [true, false].map((isLeft) => {
    let free = bottom - top;
    const column = shown.filter((label) => {
      if (label.isLeft !== isLeft) return false;
      label.fits &&= label.height <= free;
      label.element.style.visibility = label.fits ? "" : "hidden";
      if (label.fits) free -= label.height;
      return label.fits;
    });
    return stack(column, top, bottom).map(({ element, x, start, width, height, target }) => {
      element.style.translate = `${Math.round(isLeft ? x - width : x)}px ${Math.round(start)}px`;
      return target && shape(`M${x} ${start + height / 2} ${toPixels(target)}`, "", "muted");
    });
  });
}

/** Gives each label a `start`: the top that brings its middle as near to its `y` as the others allow. */
export function stack(column, top, bottom) {
  let free = column.reduce((room, { height }) => room - height, bottom - top);
  let ceiling = top;
  return [...column]
    .sort((a, b) => a.y - b.y)
    .map((label) => {
      const start = clamp(label.y - label.height / 2, ceiling, ceiling + free);
      free -= start - ceiling;
      ceiling = start + label.height;
      return { ...label, start };
    });
}
