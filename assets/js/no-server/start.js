// Starts the edition with no server. components/no_server/site.py writes the call, after the page's own HTML.
(() => {
  const { status, files, python, routes, textOf, scriptAddress } = window.rotorExport;
  const { tr } = window.rotorLanguage;
  const archiveOf = ({ code }) => `language-${code}`;
  const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const inFolder = (archive, folder) => Object.entries(archive).filter(([name]) => name.startsWith(folder));

  function hasWebAssembly() {
    try {
      return Boolean(new WebAssembly.Module(new TextEncoder().encode("\0asm\x01\0\0\0")));
    } catch {
      return false;
    }
  }

  /** Runs the scripts of an archive, in their order. */
  function runScripts(archive) {
    const run = ([, bytes]) =>
      new Promise((onload) => {
        document.body.append(create("script", { async: false, src: scriptAddress(bytes), onload }));
      });
    return Promise.all(inFolder(archive, "scripts/").map(run));
  }

  /** The modules import one another by the names that they have in the archive. */
  function runModules(archive) {
    const addresses = inFolder(archive, "modules/").map(([name, bytes]) => [name, scriptAddress(bytes)]);
    const imports = Object.fromEntries(addresses);
    document.head.append(create("script", { type: "importmap", textContent: JSON.stringify({ imports }) }));
    document.head.append(create("script", { type: "module", src: imports["modules/main.mjs"] }));
  }

  /** A course site may add keys of its own to the address. Only ours overrule the link that a copy opens on. */
  function chooseFirstLink(opening, keys) {
    const isOwn = [...new URLSearchParams(location.search).keys()].some((key) => keys.includes(key));
    const link = window.name.match(/^link (.*)/)?.[1] ?? (isOwn ? undefined : opening?.link);
    if (link !== undefined) document.documentElement.dataset.firstLink = link;
    return link ?? location.search;
  }

  /** A page that a site has written into a frame has no address that could hold a link. Its window's name does. */
  function goByName(address) {
    window.name = `link ${address.split("?")[1]}`;
    location.reload();
  }

  /** As `language_for` in components/languages does. Nothing for English. */
  function languageOf(link, languages) {
    const tag = (new URLSearchParams(link).get("lang") ?? "").trim().toLowerCase().replaceAll("_", "-");
    const named = (name) => languages.find(({ code }) => code.toLowerCase() === name);
    return named(tag) ?? named(tag.split("-")[0]);
  }

  /**
   * `counts` and `folder` say where the archives are. `address` is the public one, if any, and `opening` is the
   * link that a saved copy opens on, with its first answers. `keys` are a link's, and `languages` has the scripts'
   * texts in each language but English.
   */
  window.rotorExport.start = async (options) => {
    const { counts, folder, address, opening, keys, languages } = (window.rotorExport.options = options);
    const language = languageOf(chooseFirstLink(opening, keys), languages);
    if (language) window.rotorLanguage.use(language);
    document.title = tr("Brownian Rotor");
    if (!window.DecompressionStream || !HTMLScriptElement.supports?.("importmap"))
      return status.trouble("tooOld");
    status.starting();
    const unwanted = languages.filter((other) => other !== language).map(archiveOf);
    files.expect(counts, folder, unwanted);
    if (address) document.documentElement.dataset.address = address;
    const plotly = files.unpacked("plotly");
    window.rotorRequests.addressOfAsset = async (name) => scriptAddress((await plotly)[name]);
    window.rotorRequests.hasOtherTrouble = status.isStopped;
    if (!/^(http|file)/.test(location.protocol)) window.rotorRequests.goTo = goByName;

    const page = await files.unpacked("page");
    const own = language ? await files.unpacked(archiveOf(language)) : {};
    const answers = [page, own].flatMap(({ "first-answers.json": bytes }) =>
      bytes ? JSON.parse(textOf(bytes)) : [],
    );
    routes.addRecorded([...answers, ...(opening?.answers ?? [])]);
    if (hasWebAssembly())
      python.start(textOf(page["worker.js"]), own["catalogue.zst"], () =>
        files.unpacked("rest").then(runScripts),
      );
    else status.trouble("noWebAssembly");
    await runScripts(page);
    runModules(page);
  };
})();
