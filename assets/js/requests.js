// The one policy for every request that the page makes, Dash's own included. It runs before them all, as
// part of the index page, so it cannot be lost itself. For the same reason it holds its own sentences.
//
// What is safe to repeat is repeated, with a growing pause, until it is answered or a newer request replaces
// it. If that takes more than a moment, or cannot help, the notice says so.
window.rotorRequests = (() => {
  const { troubleWith, isSandboxed, firewallTest, forFirewalls } = window.rotorProxies;
  const { N_, pageLanguage, tr } = window.rotorLanguage;
  const TEXT = {
    away: N_("The server is not answering. Your changes are kept, and will be drawn when it is back."),
    busy: N_("The server is busy. Your changes are kept, and the page keeps trying."),
    blocked: N_("Your sign-in seems to have ended. Reload the page to sign in again: your changes are kept."),
    upgraded: N_("The server has been upgraded. The page has to reload, and keeps your settings."),
    unsaved: N_(
      "The page has to reload, but this browser will not keep what you have written. Copy it first.",
    ),
    lost: N_("A part of the page did not arrive. Check the connection, then reload."),
    sandboxed: N_(
      "This frame cannot reach the server. If the server has a sign-in, the frame needs allow-same-origin " +
        "in its sandbox attribute. Until then, open the page in a tab of its own.",
    ),
    firewall: N_(
      "A firewall or proxy refused the last change, so it was not made. Try other words or less data.",
    ),
    failed: N_("The last request could not be carried out. Try it again, or reload the page."),
    notRepeated: N_(
      "The last request got no answer, so it may not have been carried out. Check, then try again.",
    ),
    reload: N_("Reload"),
    open: N_("Open it in a new tab"),
  };
  const SILENT_FAILURES = 3; // a proxy has usually moved on to another server by then
  const MAX_RELOADS = 3;
  const ASSETS = new URL(document.currentScript.dataset.assets, location.href);
  const ROUTES = /\/(api\/frame|_dash-(layout|dependencies|update-component))$/;
  const BASE = new URL("../../", ASSETS).href;
  const plainFetch = window.fetch.bind(window);
  const byId = (id) => document.getElementById(id);
  const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

  const queues = new Map(); // a route, callback or file → { latest, failures }
  const sleepers = new Set();
  const allFilesTried = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  let noticeOwner = null; // the queue whose trouble the notice tells of
  let isReloading = false;
  // The modules replace the first two.
  const policy = {
    currentAddress: () => location.href,
    hasUnsavedWork: () => false,
    // The edition with no server replaces the next three.
    goTo: (address, isStep) => location[isStep ? "assign" : "replace"](address),
    addressOfAsset: async (name) => new URL(name, ASSETS).href,
    hasOtherTrouble: () => false,
    keepAddress,
    showNotice,
    reload,
    reloadSoon,
    base: BASE,
    release: ASSETS.pathname.split("/").at(-2),
  };

  function queueOf(name) {
    if (!queues.has(name)) queues.set(name, { failures: 0 });
    return queues.get(name);
  }

  /** Until Dash has rendered the notice, a banner stands in for it. */
  function showNotice(text, owner = null) {
    if (!document.body) return void setTimeout(showNotice, 50, text, owner);
    noticeOwner = owner;
    if (byId("notice") || !text) document.querySelector(".banner")?.remove();
    let notice = byId("notice") ?? document.querySelector(".banner");
    if (!notice && !text) return;
    if (!notice) {
      document.body.prepend((notice = create("p", { id: "cannot-work", className: "banner" })));
      notice.setAttribute("role", "alert");
    }
    if (notice.lastText === text) return; // or a screen reader would say it again
    notice.textContent = notice.lastText = text;
    if (text === tr(TEXT.sandboxed))
      notice.append(" ", create("a", { textContent: tr(TEXT.open), href: location.href, target: "_blank" }));
    else if (owner?.failures)
      notice.append(" ", create("button", { id: "reload", textContent: tr(TEXT.reload), onclick: reload }));
  }

  /** While there is trouble the address holds the unsent edits too, so that any reload keeps them. */
  function keepAddress() {
    try {
      if (noticeOwner?.failures || policy.hasOtherTrouble())
        history.replaceState(null, "", policy.currentAddress());
    } catch {
      // A sandboxed frame may not change its address. `reload` keeps the edits there too.
    }
  }

  function reload() {
    location.replace(policy.currentAddress().split("#")[0]);
  }

  /** Reloads unasked, but not for ever. The window's name keeps the count, even in a sandbox. */
  function reloadSoon() {
    const [, count = 0, time] = window.name.match(/^reloaded (\d) (\d+)$/) ?? [];
    const reloads = Date.now() - time < 30000 ? Number(count) : 0;
    if (isReloading || reloads >= MAX_RELOADS || policy.hasUnsavedWork()) return isReloading;
    window.name = `reloaded ${reloads + 1} ${Date.now()}`;
    setTimeout(reload, 400 * 2 ** reloads);
    return (isReloading = true);
  }

  /** Counts a failure, says so if it is time to, and waits for the next try. */
  function backOff(queue, trouble) {
    if (trouble === "upgraded") reloadSoon();
    if (++queue.failures > SILENT_FAILURES || trouble === "upgraded") {
      if (isSandboxed()) trouble = "sandboxed";
      if (["upgraded", "blocked"].includes(trouble) && policy.hasUnsavedWork()) trouble = "unsaved";
      showNotice(tr(TEXT[trouble]), queue);
      keepAddress();
    }
    const pause = Math.min(5000, 50 * 2 ** queue.failures) * (1 - Math.random() / 4); // a class spreads out
    return new Promise((wake) => {
      sleepers.add(wake);
      setTimeout(wake, pause);
    });
  }

  function wakeAll() {
    for (const wake of sleepers) wake();
    sleepers.clear();
  }

  function succeeded(queue) {
    if (queue.failures) wakeAll();
    if (noticeOwner === queue) showNotice("");
    queue.failures = 0;
  }

  /** One try. It reads the body too, since a connection may drop or stall half way. */
  async function attempt(url, options, failures) {
    const timeout = new AbortController();
    const uploadMs = (options.body?.length ?? 0) / 20; // at 20 kB/s
    const timer = setTimeout(() => timeout.abort(), (15000 + uploadMs) * Math.min(1 + failures, 4));
    try {
      const response = await plainFetch(url, { ...forFirewalls(options), signal: timeout.signal });
      await response.clone().arrayBuffer();
      return { response, trouble: troubleWith(response) };
    } catch {
      return { trouble: "away" };
    } finally {
      clearTimeout(timer);
    }
  }

  /** Resolves with our server's answer, with a refusal as plain text, or with 204 once it is obsolete. */
  async function repeated(queue, url, options, markStale) {
    const mine = (queue.latest = {});
    const isFirewall = firewallTest(() => attempt(url, { ...options, body: "{}" }, 0));
    while (queue.latest === mine) {
      const { response, trouble } = await attempt(url, options, queue.failures);
      if (!trouble) succeeded(queue);
      // During a drag a newer request is always out, and yet an older one's answer is worth showing.
      if (queue.latest !== mine && !trouble && response.ok) return response;
      if (queue.latest !== mine) break;
      markStale?.(Boolean(trouble) || !response.ok);
      if (!trouble) return response.ok ? response : refusal(response);
      if (trouble === "blocked" && options.body && (await isFirewall())) {
        succeeded(queue);
        return new Response(tr(TEXT.firewall), { status: 403 });
      }
      await backOff(queue, trouble);
    }
    return new Response(null, { status: 204 });
  }

  /** Only our own server's reasons are quoted, and they are plain text. */
  async function refusal(response) {
    const isReason = response.status < 500 && response.headers.get("Content-Type")?.startsWith("text/plain");
    return new Response(isReason ? await response.text() : tr(TEXT.failed), { status: response.status });
  }

  /** A developer's callback may have effects, or stream its answer, so it gets one try and no time limit. */
  async function once(url, options) {
    const queue = queueOf("others");
    const response = await plainFetch(url, options).catch(() => Response.error());
    const trouble = response.status ? troubleWith(response) : "away";
    if (!trouble) return response;
    if (trouble === "upgraded") backOff(queue, trouble);
    else showNotice(tr(TEXT.notRepeated));
    throw new TypeError(tr(TEXT.notRepeated));
  }

  async function callback(url, options) {
    const { output, outputs } = typeof options.body === "string" ? JSON.parse(options.body) : {};
    if (!window.dash_component_api.getLayout("own-callbacks")?.props.data.includes(output))
      return once(url, options);
    // What a failed callback should have replaced no longer fits the address; see the style for `data-stale`.
    const markStale = (isStale) => {
      for (const { id, property } of [outputs].flat())
        if (isStale) byId(id)?.setAttribute("data-stale", property);
        else byId(id)?.removeAttribute("data-stale");
    };
    const queue = queueOf(output);
    const response = await repeated(queue, url, { ...options, isCallback: true }, markStale);
    if (!response.ok) showNotice(await response.clone().text(), queue);
    return response;
  }

  window.fetch = (url, options = {}) => {
    const { href, pathname } = new URL(url.url ?? url, location.href);
    const route = href.startsWith(BASE) && !url.url && pathname.match(ROUTES)?.[1];
    if (!route) return plainFetch(url, options);
    if (route === "_dash-layout" && pageLanguage() !== "en") url += `?lang=${pageLanguage()}`;
    return route === "_dash-update-component"
      ? callback(url, options)
      : repeated(queueOf(route), url, options);
  };

  /** A lost script or style sheet tells no cause, so the server is asked first whether it is there. */
  async function replaceLost(file, address) {
    const queue = queueOf(address);
    await Promise.all([backOff(queue, "lost"), whenServerAnswers()]);
    // Dash's first scripts and the modules depend on their order, so only a reload can replace one.
    if (!file?.async && file?.rel !== "stylesheet") {
      await allFilesTried; // a reload would cut off those that are still on their way
      queue.failures = Infinity;
      return reloadSoon() || showNotice(tr(TEXT.lost), queue);
    }
    const copy = create(file.localName, { onload: file.onload, onerror: file.onerror });
    for (const { name, value } of file.attributes) copy.setAttribute(name, value);
    copy.addEventListener("load", () => succeeded(queue));
    file.replaceWith(copy);
  }

  let serverAnswers = null;
  const whenServerAnswers = () =>
    (serverAnswers ??= repeated(queueOf("probe"), `${BASE}_dash-dependencies`, { cache: "no-store" }).then(
      () => (serverAnswers = null),
    ));

  function onError(event) {
    const file = event.target;
    // A sign-in page that came with the status 200 runs as if it were the script.
    const isPage = event.error instanceof SyntaxError && event.message.includes("'<'");
    const address = isPage ? event.filename : file.src || (file.rel === "stylesheet" && file.href) || "";
    if (![ASSETS.href, `${BASE}_dash-component-suites/`].some((start) => address.startsWith(start))) return;
    event.stopImmediatePropagation(); // whoever asked for the file hears only of its arrival
    replaceLost(isPage ? null : file, address);
  }

  addEventListener("error", onError, true);
  for (const type of ["online", "focus"]) addEventListener(type, wakeAll);
  return policy;
})();
