// The bar that shows how far Python has come, or what has stopped it. It speaks before the modules can.
window.rotorExport.status = (() => {
  const { N_, tr } = window.rotorLanguage;
  const TEXT = {
    starting: N_("Starting Python… Changes are kept."),
    progress: N_("Starting Python"),
    tooOld: N_(
      "This browser is too old for the page. It needs Safari 16.4, Chrome 112, Firefox 114 or later.",
    ),
    noWebAssembly: N_(
      "The page computes with WebAssembly, which this browser lacks or has turned off. Turn off its " +
        "lockdown or enhanced security mode for this page, or open the page in another browser.",
    ),
    forbidden: N_(
      "This site forbids a part of the page (its rule {rule}). Download the file and open it from your computer.",
    ),
    lost: N_(
      "A part of the page did not arrive. Check the connection, then try again or reload: your " +
        "changes are kept.",
    ),
    damaged: N_("This copy of the page is incomplete or damaged. Download it again, or ask for a new copy."),
    upgraded: N_("The page has been upgraded, and has to reload. First copy anything that you have written."),
    died: N_(
      "Python has stopped, perhaps for want of memory. Close some other tabs, then start it again: your " +
        "changes are kept.",
    ),
    silent: N_("Python is not answering. If waiting does not help, start it again: your changes are kept."),
    tryAgain: N_("Try again"),
    restart: N_("Start Python again"),
    reload: N_("Reload"),
  };
  const root = document.documentElement;
  const part = (selector) => document.querySelector(`#python ${selector}`);
  const shares = { download: 0, start: 0 };
  let forbiddenBy = null;

  function show(state, text, remedy, onclick) {
    root.dataset.python = state;
    part("progress").setAttribute("aria-label", tr(TEXT.progress));
    if (part("p").textContent !== text) part("p").textContent = text;
    Object.assign(part("button"), { hidden: !remedy, textContent: remedy ? tr(TEXT[remedy]) : "", onclick });
    window.rotorRequests.keepAddress();
  }

  /** Says what is wrong, by its key in TEXT, with a button for the `remedy` if there is one. */
  function trouble(cause, remedy, action) {
    if (forbiddenBy) show("stopped", tr(TEXT.forbidden, { rule: forbiddenBy }));
    else show("stopped", tr(TEXT[cause]), remedy, action);
  }

  // A site's content security policy. What it has blocked may say so before or after this event.
  addEventListener("securitypolicyviolation", ({ disposition, effectiveDirective, blockedURI }) => {
    if (disposition !== "enforce" || !/^(script|worker|child)-src/.test(effectiveDirective)) return;
    if (!/^(blob|data|wasm-eval)/.test(blockedURI)) return;
    forbiddenBy = effectiveDirective;
    trouble();
  });

  return {
    trouble,
    isStopped: () => root.dataset.python === "stopped",
    starting: () => show("starting", tr(TEXT.starting)),
    running: () => show("running", ""),
    progress(shareDone) {
      Object.assign(shares, shareDone);
      part("progress").value = (shares.download + shares.start) / 2;
    },
  };
})();
