// Tells what stands between the page and its server, such as a proxy, a firewall or a sign-in, for requests.js.
// Every response of our server has the header Rotor-Release, so one without it is a proxy's, and one with
// another hash is an upgrade.
window.rotorProxies = (() => {
  const RELEASE = document.currentScript.dataset.assets.split("/").at(-2);
  let hasSeenRelease = false;

  /** What is wrong with a response, as a key of requests.js's TEXT; nothing if it is our server's answer. */
  function troubleWith({ headers, status, ok }) {
    const release = headers.get("Rotor-Release");
    hasSeenRelease ||= release !== null;
    if (release !== null && release !== RELEASE) return "upgraded";
    if (status === 429) return "busy";
    // An application that the page is mounted in may have a sign-in too, whose answers get our header.
    const isPage = status === 200 && headers.get("Content-Type")?.startsWith("text/html");
    if (isPage || [401, 403, 511].includes(status)) return "blocked";
    if (status === 408 || status > 500) return "away";
    // A proxy may drop all headers that it does not know.
    if (release !== null || (ok && !hasSeenRelease)) return undefined;
    return status === 404 || status === 500 ? "away" : "blocked";
  }

  /** A sandboxed frame sends no cookies, and may not see the sign-in's answer. */
  const isSandboxed = () => window.origin === "null" && !hasSeenRelease;

  /** An ended sign-in blocks an empty request too. A firewall objects only to what a request holds. */
  function firewallTest(tryEmpty) {
    let timesBlocked = 0;
    let emptyPasses = false;
    return async function isFirewall() {
      if (++timesBlocked !== 2) return emptyPasses;
      emptyPasses = !(await tryEmpty()).trouble;
      return false; // the sign-in may have been renewed just now, so the request gets one more try
    };
  }

  /** ModSecurity's default rules take a file, or a thousand values, only as a form's upload. */
  function forFirewalls({ body, headers, isCallback, ...options }) {
    options.redirect = "manual"; // only a sign-in redirects these requests
    const isBulky = isCallback && (body.includes(";base64,") || body.split(",").length > 900);
    if (!isBulky) return { ...options, body, headers };
    const [form, others] = [new FormData(), new Headers(headers)];
    form.append("callback", new Blob([body], { type: "application/json" }), "callback.json");
    others.delete("Content-Type");
    return { ...options, body: form, headers: others };
  }

  return { troubleWith, isSandboxed, firewallTest, forFirewalls };
})();
