// The Share panel: copying, and saving pictures.
import { tracesOf } from "./arrays.mjs";
import { byId, setText } from "./dom.mjs";
import { currentQuery } from "./updates.mjs";

const chosen = () => byId("share-figure").value;
const figureUrl = (kind) => `figures/${chosen()}.${kind}?${currentQuery()}`;
const linkTo = (query) => `${location.origin}${location.pathname}${query ? "?" : ""}${query}`;

const TEXTS = {
  link: () => linkTo(currentQuery()),
  python: async () => (await fetched("py")).text(),
  embed() {
    const boxes = [...byId("embed-controls").querySelectorAll(":checked")];
    const query = new URLSearchParams(currentQuery());
    const controls = boxes.map((box) => box.id.replace("embed-", "")).join();
    const changes = { mode: "embed", view: "figures", figure: chosen(), controls };
    for (const [key, value] of Object.entries(changes)) query.set(key, value);
    const frame = document.createElement("iframe");
    const title = `Brownian Rotor, figure ${chosen()}`;
    return Object.assign(frame, { src: linkTo(query.toString()), title, width: "100%", height: 560 })
      .outerHTML;
  },
};

/** Returns the listener that preselects an enlarged figure. */
export function wireSharing() {
  byId("embed-load").checked = true;
  byId("panel-share").addEventListener("click", async ({ target: { dataset } }) => {
    try {
      if (dataset.copy) await copy(await TEXTS[dataset.copy]());
      if (dataset.download) await download(dataset.download);
    } catch (error) {
      setText(byId("copied"), `That did not work: ${error.message}. Please try again.`);
    }
  });
  return ({ choices, answers }) => {
    if (answers.length && choices.figure !== "all") byId("share-figure").value = choices.figure;
  };
}

async function fetched(kind) {
  const response = await fetch(figureUrl(kind));
  if (!response.ok) throw new Error((await response.text()).trim());
  return response;
}

/** The clipboard needs HTTPS or localhost, which a lecture hall may lack; a selection does not. */
async function copy(text) {
  const box = Object.assign(byId("copy-text"), { value: text, hidden: false });
  box.select();
  const written = navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  const done = (await written) || document.execCommand("copy");
  setText(byId("copied"), done ? "Copied." : "Press Ctrl+C to copy the selected text.");
}

async function download(format) {
  const file = format === "csv" ? await (await fetched("csv")).blob() : await picture(format);
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: `figure-${chosen()}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

async function picture(format) {
  const figure = await (await fetched("json")).json();
  const { width, height } = figure.layout;
  const options = { format, width, height, scale: format === "png" ? 2 : 1, imageDataOnly: true };
  const image = await Plotly.toImage({ data: tracesOf(figure), layout: figure.layout }, options);
  if (format === "png") return new Blob([Uint8Array.from(atob(image), (letter) => letter.charCodeAt(0))]);
  const description = Object.assign(document.createElement("desc"), { textContent: TEXTS.link() });
  return new Blob([image.replace(/<\/svg>$/, () => `${description.outerHTML}</svg>`)]);
}
