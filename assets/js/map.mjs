// The Efficiency view: a click on the map moves the controls there.
import { chartAt } from "./chart.mjs";
import { edit } from "./updates.mjs";

let vertical;

export function update(frame) {
  const chart = chartAt("map");
  const isNew = !vertical;
  vertical = frame.data.click;
  if (!isNew) return;
  const listen = () => {
    chart.onDraw = null;
    chart.plot.on("plotly_click", ({ points: [{ x, y }] }) => {
      edit("load", x.toFixed(2));
      edit(vertical.field, (vertical.offset + y).toFixed(2));
    });
  };
  if (chart.plot.on) listen();
  else chart.onDraw = listen;
}
