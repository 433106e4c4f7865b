// The buttons that save the page as one file; see components/no_server/app.py.
(() => {
  const { files } = window.rotorExport;
  const { N_, tr } = window.rotorLanguage;
  const NOT_SAVED = N_(
    "The file was not saved, since its other languages did not arrive. Check the connection or reload, " +
      "then save again.",
  );

  function save(name, type, pieces) {
    const href = URL.createObjectURL(new Blob(pieces, { type }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  /** No text within it can end the script. */
  function call(name, ...values) {
    const list = JSON.stringify(values).slice(1, -1).replaceAll("<", "\\u003c");
    return `<script>rotorExport.${name}(${list})<\u002fscript>\n`;
  }

  /** The same file as `laid_out` in components/no_server/site.py makes, but for its `opening`. */
  async function saveOneFile(name, opening) {
    const { showNotice } = window.rotorRequests;
    if (!(await files.completeUnwanted())) return showNotice(tr(NOT_SAVED));
    if (document.getElementById("notice").textContent === tr(NOT_SAVED)) showNotice("");
    const { counts, address, keys, languages } = window.rotorExport.options;
    const pieces = [
      (await files.unpacked("page"))["shell.html"],
      call("start", { counts, address, keys, languages, opening }),
    ];
    for (const archive of Object.keys(counts))
      pieces.push(
        ...(await files.partsOf(archive)).map((part, i) => call("files.receive", archive, i, part)),
      );
    save(name, "text/html", pieces);
  }

  /** What was typed just before the click is still on its way, so the link is read once the page is at rest. */
  async function wantCopy(readLink) {
    do await new Promise((resolve) => setTimeout(resolve, 100));
    while (!document.querySelector("main[aria-busy=false]"));
    const link = readLink();
    if (link !== null) window.dash_clientside.set_props("copy-wanted", { data: [link, Date.now()] });
  }

  const BUTTONS = new Map(
    Object.entries({
      "save-whole": () => saveOneFile("brownian-rotor.html"),
      "save-copy": () => wantCopy(() => window.dash_component_api.getLayout("link").props.data),
      "save-lesson": () => wantCopy(() => document.getElementById("author-try").getAttribute("href")),
      "save-licences": async () =>
        save("licences.txt", "text/plain", [(await files.unpacked("rest"))["licences.txt"]]),
    }),
  );
  addEventListener("click", ({ target }) => BUTTONS.get(target.closest?.("button")?.id)?.());
  (window.dash_clientside ??= {}).noServer = {
    saveCopy: ({ name, link, answers }) => saveOneFile(name, { link, answers }),
  };
})();
