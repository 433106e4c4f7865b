// Moves the curves of a drawn plot, and nothing else. This is the only file that knows Plotly's insides.
//
// Plotly's quickest public route, `animate`, still checks and recalculates every trace, and manages
// under half of the screen's rate for six figures. A browser test holds these paths against Plotly's own.
import { clamp, setAttributes } from "./dom.mjs";

const FAR = 1e4; // pixels; dashing a longer line stalls the browser

/** Functions between data and pixels, measured from the corner of the whole plot. */
export function scales(plot) {
  const { xaxis, yaxis } = plot._fullLayout;
  const scale = (axis) => ({
    toPixel: (value) => axis._offset + axis.c2p(value),
    toValue: (pixel) => axis.p2c(pixel - axis._offset),
  });
  return { x: scale(xaxis), y: scale(yaxis) };
}

/** Returns false if the plot lacks a path or a dot that the traces need, and so has to be drawn anew. */
export function moveCurves(plot, traces) {
  if (plot._fullData?.length !== traces.length) return false;
  return traces.every(({ x, y, name, mode }, index) => {
    const drawn = plot._fullData[index];
    for (const trace of [plot.data[index], drawn]) Object.assign(trace, { x, y, name });
    const [across, up] = [drawn.xaxis, drawn.yaxis].map((id) => plot._fullLayout[id.replace(/^./, "$&axis")]);
    const group = plot.querySelector(`.scatterlayer .trace${drawn.uid}`);
    const points = [];
    for (let i = 0; i < x.length; i++) {
      if (Number.isFinite(y[i])) points.push(`${pixel(across, x[i])},${pixel(up, y[i])}`);
    }
    const shapes = group?.querySelectorAll(mode === "lines" ? ".js-line, .js-fill" : ".point") ?? [];
    for (const shape of shapes) {
      if (mode === "lines") setAttributes(shape, { d: points.length ? `M${points.join("L")}` : "" });
      else setAttributes(shape, { transform: `translate(${points[0] ?? -FAR})` });
    }
    return shapes.length > 0 || points.length === 0;
  });
}

const pixel = (axis, value) => clamp(axis.c2p(value), -FAR, FAR);
