// The clientside callbacks that save a card as a file; see components/panels/share.py.
import { create, propsOf, setProps, triggeredId } from "../dom.mjs";
import { live } from "../live-updates/client.mjs";
import { progress } from "../rotor/progress.mjs";
import { imageOf } from "./image.mjs";

/** A file waits for the edits that are on their way, such as a value that the click itself has sent off. */
export function wantFile(svg, png, csv, card, caption) {
  const wanted = { kind: triggeredId().replace("save-", ""), card, caption };
  live.confirmedLink().then((link) => {
    const data = { ...wanted, link, run: progress.samplesFor(card), clicks: svg + png + csv };
    setProps("wanted-file", { data });
  });
}

/** For dcc.Download. */
export async function saveFile({ filename, link, content, ...picture }) {
  const file = { filename, at: Date.now() }; // Dash would ignore the same file a second time
  if (content !== undefined) return { ...file, content, type: "text/csv" };
  const format = filename.slice(-3);
  const image = await imageOf(picture, format);
  if (format === "png") return { ...file, content: image, base64: true, type: "image/png" };
  const source = create("desc", { textContent: `${propsOf("address").data.join("")}?${link}` });
  const svg = image.replace(/<\/svg>$/, (end) => source.outerHTML + end);
  return { ...file, content: svg, type: "image/svg+xml" };
}
