// The page's side of the worker that runs Python. A request waits for its answer however long that takes, and
// outlives the worker: starting Python again needs no reload, so it loses nothing.
window.rotorExport.python = (() => {
  const { status, files } = window.rotorExport;
  const OUT_OF_MEMORY = 507; // see components/no_server/app.py
  const SILENT_MS = { starting: 60000, running: 15000 };
  const unanswered = []; // { request, resolve, wasFatal }, oldest first, which is the worker's order too
  let worker, watchdog, source, catalogue, completePage, pageIsWhole;
  let isRunning = false;

  /** A browser that ends a worker does not say so. */
  function watch() {
    clearTimeout(watchdog);
    if (isRunning && !unanswered.length) return;
    const warn = () => status.trouble("silent", "restart", restart);
    watchdog = setTimeout(warn, SILENT_MS[isRunning ? "running" : "starting"]);
  }

  /** The request under way gets one more try. If it is what stops Python, it then fails. */
  function stop() {
    if (isRunning && unanswered[0]?.wasFatal) unanswered.shift().resolve({ status: 500 });
    else if (isRunning && unanswered[0]) unanswered[0].wasFatal = true;
    worker?.terminate();
    worker = null;
    isRunning = false;
    clearTimeout(watchdog);
  }

  function died(reason) {
    console.warn(reason);
    stop();
    status.trouble("died", "restart", restart);
  }

  function restart() {
    stop();
    status.starting();
    launch();
  }

  function run() {
    isRunning = true;
    status.running();
    watch();
  }

  /** A download may take any time, so the watch begins once the archive is there. */
  async function handOver(name, to) {
    clearTimeout(watchdog);
    const parts = await files.partsOf(name);
    if (to !== worker) return;
    to.postMessage({ [name]: parts, catalogue });
    watch();
  }

  async function sendWhatHasWaited(to) {
    clearTimeout(watchdog);
    await (pageIsWhole ??= completePage());
    if (to !== worker) return;
    for (const { request } of unanswered) to.postMessage(request);
    run();
  }

  function onMessage({ data, target }) {
    const { progress, wants, isDamaged, failure } = data;
    if (isDamaged) {
      stop();
      return status.trouble("damaged");
    }
    if (failure || data.status === OUT_OF_MEMORY) return died(failure ?? "Out of memory");
    if (data.status) {
      unanswered.shift().resolve(data);
      return run();
    }
    status.progress({ start: progress });
    // The worker has to ask for the packages, so on a slow computer the first figures are drawn before them.
    if (wants === "requests") sendWhatHasWaited(target);
    else if (wants) handOver(wants, target);
  }

  function launch() {
    try {
      // A page that was opened from a disk can start a module worker from no other kind of address.
      worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
    } catch (error) {
      return died(error);
    }
    Object.assign(worker, { onmessage: onMessage, onerror: (event) => died(event.message) });
    status.progress({ start: 0 });
    handOver("interpreter", worker);
  }

  /**
   * `translations` is the page's language's catalogue, unless that is English. Python answers nothing before
   * `complete` has resolved, since an answer may need any of Dash's scripts.
   */
  function start(workerSource, translations, complete) {
    // A copy, since a view would take its whole archive to the worker.
    [source, catalogue, completePage] = [workerSource, translations?.slice(), complete];
    launch();
  }

  /** Resolves with { status, headers, body } for a request { route, kind, body }. */
  function ask(request) {
    return new Promise((resolve) => {
      unanswered.push({ request, resolve });
      if (isRunning) worker.postMessage(request);
      if (isRunning && unanswered.length === 1) watch();
    });
  }

  return { start, ask };
})();
