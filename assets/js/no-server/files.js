// The export's archives. Each comes in parts, and each part is a script that calls `receive`: in the one file it
// is inline, and in the folder it is a file. Scripts need no header from the host, even in a sandboxed frame.
window.rotorExport.files = (() => {
  const { status } = window.rotorExport;
  const TRIES = 3;
  const plainFetch = window.fetch.bind(window);
  const archives = new Map(); // a name → { parts, whole, resolve, isWanted }, in the order of their download
  let folder; // undefined in the one file

  const missingFrom = ({ parts }) => parts.flatMap((part, number) => (part === null ? [number] : []));

  function receive(name, number, part) {
    const archive = archives.get(name);
    document.currentScript.remove();
    if (!archive) return; // the browser has been found too old
    archive.parts[number] = part;
    const parts = [...archives.values()].flatMap((each) => (each.isWanted ? each.parts : []));
    status.progress({ download: parts.filter(Boolean).length / parts.length });
    if (!missingFrom(archive).length) archive.resolve(archive.parts);
  }

  function request(name, number) {
    return new Promise((done) => {
      const script = Object.assign(document.createElement("script"), { onload: done, onerror: done });
      script.src = `${folder}/${name}-${number}.js`;
      document.head.append(script);
    });
  }

  /** An upgrade removes the old folder. Asking for the page afresh also replaces a copy in the cache. */
  async function isUpgraded() {
    try {
      const page = await (await plainFetch(location.href, { cache: "reload" })).text();
      return page.includes("rotorExport.start(") && !page.includes(folder);
    } catch {
      return false; // no network, or a sandboxed frame, which may not ask
    }
  }

  /** Asks for what an archive lacks, and resolves with whether it is then whole. */
  async function complete(name) {
    const archive = archives.get(name);
    for (let tries = 0; tries < TRIES && missingFrom(archive).length; tries++)
      await Promise.all(missingFrom(archive).map((number) => request(name, number)));
    return !missingFrom(archive).length;
  }

  /** Fetches the other languages too, and resolves with whether they have all come. */
  async function completeUnwanted() {
    const names = [...archives.keys()].filter((name) => !archives.get(name).isWanted);
    return !folder || (await Promise.all(names.map(complete))).every(Boolean);
  }

  /** One archive after the other, so that a slow network brings the figures first. */
  async function download() {
    for (const [name, { isWanted }] of archives) {
      if (!isWanted || (await complete(name))) continue;
      const { reload, reloadSoon } = window.rotorRequests;
      if (await isUpgraded()) return reloadSoon() || status.trouble("upgraded", "reload", reload);
      return status.trouble("lost", "tryAgain", () => {
        status.starting();
        download();
      });
    }
  }

  /** `counts` has the number of each archive's parts. Those that are `unwanted` are fetched only if asked for. */
  function expect(counts, inFolder, unwanted) {
    for (const [name, count] of Object.entries(counts)) {
      const archive = { parts: Array(count).fill(null), isWanted: !unwanted.includes(name) };
      archive.whole = new Promise((resolve) => (archive.resolve = resolve));
      archives.set(name, archive);
    }
    if ((folder = inFolder)) return download();
    addEventListener("DOMContentLoaded", () => {
      if ([...archives.values()].some((archive) => missingFrom(archive).length)) status.trouble("damaged");
    });
  }

  // A host's error page, run as if it were a part, is no sign of an old browser; see boot.js.
  addEventListener(
    "error",
    (event) => event.filename?.includes(`${folder}/`) && event.stopImmediatePropagation(),
  );

  /** An archive's parts, once they have all come. */
  const partsOf = (name) => archives.get(name).whole;

  async function unpacked(name) {
    try {
      return await window.rotorExport.unpack(await partsOf(name));
    } catch (error) {
      status.trouble("damaged");
      throw error;
    }
  }

  return { receive, expect, completeUnwanted, partsOf, unpacked };
})();
