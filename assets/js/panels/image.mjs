// The image of a card, from what `as_picture` in components/cards/export.py gives. Only a browser can draw it.
import { needPlotly } from "../charts/load-plotly.mjs";
import { asPng, enzymePicture } from "../rotor/picture.mjs";

/** The text of an SVG file, or a PNG file of twice the size in base64. */
export async function imageOf({ figure, enzyme, caption }, format) {
  if (enzyme) {
    const picture = enzymePicture(enzyme, caption);
    return format === "png" ? asPng(picture) : picture.svg;
  }
  await needPlotly(true);
  const { width, height } = figure.layout;
  return Plotly.toImage(figure, {
    width,
    height,
    format,
    scale: format === "png" ? 2 : 1,
    imageDataOnly: true,
  });
}
