// The clientside callbacks that save a card as a file; see components/panels/share.py.
import { imageOf } from "../charts/load-plotly.mjs";
import { create, propsOf, setProps, triggeredId } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { progress } from "../rotor/progress.mjs";

/** A file waits for the edits that are on their way, such as a value that the click itself has sent off. */
export function wantFile(svg, png, csv, card, caption) {
  const wanted = { kind: triggeredId().replace("save-", ""), card, has_caption: caption === "with" };
  live.confirmedLink().then((link) => {
    const data = { ...wanted, link, run: progress.samplesFor(card), clicks: svg + png + csv };
    setProps("wanted-file", { data });
  });
}

/** For dcc.Download. Only a browser can make a picture of a figure. */
export async function saveFile({ filename, link, content, figure }) {
  const file = { filename, at: Date.now() }; // Dash would ignore the same file a second time
  if (!figure) return { ...file, content, type: "text/csv" };
  const format = filename.slice(-3);
  const image = await imageOf(figure, { format, scale: format === "png" ? 2 : 1, imageDataOnly: true });
  if (format === "png") return { ...file, content: image, base64: true, type: "image/png" };
  const source = create("desc", { textContent: `${propsOf("address").data.join("")}?${link}` });
  const svg = image.replace(/<\/svg>$/, (end) => source.outerHTML + end);
  return { ...file, content: svg, type: "image/svg+xml" };
}
