// Stands in for the server, below requests.js: the page's four routes go to Python, or to a recorded answer.
window.rotorExport.routes = (() => {
  const { python } = window.rotorExport;
  const plainFetch = window.fetch.bind(window);
  const recorded = new Map();

  /** All that an answer depends on. */
  function keyOf(route, request) {
    const { query, edits = [], action, moving = false, screens = {}, charts = true, small = false } = request;
    const values = [...(request.inputs ?? []), ...(request.state ?? [])].map((each) => each.value);
    return JSON.stringify([
      route,
      query?.split("&").sort(),
      edits,
      action,
      moving,
      screens,
      charts,
      small,
      request.output,
      values,
    ]);
  }

  /** The layout is always the recorded one, since Python has the words of the page's own language alone. */
  function recordedFor(route, body) {
    if (body === undefined) return recorded.get(keyOf(route, {}));
    if (typeof body !== "string" || document.documentElement.dataset.python === "running") return undefined;
    return recorded.get(keyOf(route, JSON.parse(body)));
  }

  window.fetch = async (address, options = {}) => {
    const { base, release } = window.rotorRequests;
    if (!String(address).startsWith(base)) return plainFetch(address, options);
    const route = address.slice(base.length).replace(/\?(?!lang=).*/, "");
    let answer = recordedFor(route, options.body);
    if (!answer) {
      const sent = new Response(options.body, { headers: options.headers }); // which also encodes a form
      const kind = sent.headers.get("Content-Type") ?? "";
      answer = await python.ask({ route, kind, body: await sent.arrayBuffer() });
    }
    // Without the header, requests.js would take a failure for a proxy's, and try again for ever.
    const { status = 200, headers = { "Rotor-Release": release }, body } = answer;
    return new Response(status === 204 ? null : body, { status, headers });
  };

  return {
    /** See components/no_server/first_answers.py. */
    addRecorded(answers) {
      for (const { requests, headers, body: text } of answers) {
        const body = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
        for (const [route, request] of requests) recorded.set(keyOf(route, request ?? {}), { headers, body });
      }
    },
  };
})();
