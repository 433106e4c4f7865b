// Moves the curves of a drawn plot, and nothing else. This is the only file that knows Plotly's internals.
//
// Plotly's quickest public route, `animate`, still checks and recalculates every trace, and manages
// under half of the screen's rate for six figures. A browser test holds these paths against Plotly's own.
import { all, clamp, setAttributes } from "../dom.mjs";

const FAR = 1e4; // pixels; dashing a longer line stalls the browser
const contains = (axis, pixel) => Math.abs(pixel - axis._length / 2) <= axis._length / 2 + 1;

/** Functions between data and pixels, measured from the corner of the whole plot. */
export function scales(plot) {
  const scale = (axis) => ({
    toPixel: (value) => axis._offset + axis.c2p(value),
    toValue: (pixel) => axis.p2c(clamp(pixel - axis._offset, 0, axis._length)),
    contains: (pixel) => contains(axis, pixel - axis._offset),
  });
  return { x: scale(plot._fullLayout.xaxis), y: scale(plot._fullLayout.yaxis) };
}

/** The axes, for a `Screen` of components/page/messages.py. */
export function screenOf({ _fullLayout: layout }) {
  const names = ["xaxis", "yaxis", "yaxis2"].filter((name) => layout[name]?._length > 0);
  const axes = names.map((name) => [name, [...layout[name].range, Math.ceil(layout[name]._length)]]);
  return { axes: Object.fromEntries(axes), logs: names.filter((name) => layout[name].type === "log") };
}

/** Returns false if the plot lacks a path or a dot that the traces need, and so has to be drawn again. */
export function moveCurves(plot, traces) {
  if (plot._fullData?.length !== traces.length) return false;
  return traces.every(({ x, y, name, mode, error_y: isMeasured }, index) => {
    const drawn = plot._fullData[index];
    for (const trace of [plot.data[index], drawn]) Object.assign(trace, { x, y, name });
    if (!drawn.visible || isMeasured) return true;
    const { xaxis, [drawn.yaxis.replace("y", "yaxis")]: yaxis } = plot._fullLayout;
    const path = pathOf(x, y, xaxis, yaxis);
    const parts = mode === "lines" ? ".js-line" : ".point";
    const [first, ...others] = all(`.scatterlayer .trace${drawn.uid} ${parts}`, plot);
    if (!first) return !path;
    for (const piece of others) setAttributes(piece, { d: "" });
    const isInside = [xaxis, yaxis].every((axis, i) => contains(axis, axis.c2p([x, y][i][0] ?? NaN)));
    const dot = { transform: `translate(${path.slice(1) || 0})`, display: isInside ? "inline" : "none" };
    setAttributes(first, mode === "lines" ? { d: path } : dot);
    return true;
  });
}

function pathOf(x, y, across, up) {
  let path = "";
  let command = "M";
  for (let i = 0; i < x.length; i++) {
    const [left, top] = [across.c2p(x[i] ?? NaN), up.c2p(y[i] ?? NaN)];
    const isDefined = Number.isFinite(left + top);
    if (isDefined) path += `${command}${clamp(left, -FAR, FAR)},${clamp(top, -FAR, FAR)}`;
    command = isDefined ? "L" : "M";
  }
  return path;
}
