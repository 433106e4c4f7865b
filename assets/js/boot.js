// Says why the page cannot work, if it cannot. This runs first, in syntax that any browser reads.
(function () {
  var TOO_OLD = "This browser is too old for the page. It needs Safari 15.4, Chrome 99, Firefox 98 or later.";
  var NO_TEXT = "This browser is too old for the Theory view, which needs Safari 16.4. All else works.";
  var LOST = "A part of the page did not arrive. Check the connection, then reload.";

  function say(words) {
    if (!document.body) return void setTimeout(say, 50, words);
    var note = document.getElementById("cannot-work") || document.createElement("p");
    note.id = "cannot-work";
    note.setAttribute("role", "alert");
    note.textContent = words;
    document.body.insertBefore(note, document.body.firstChild);
  }

  // The address holds the state, so a reload loses nothing. The window's name outlives it, even in a sandbox.
  function reloadOnce() {
    var last = Number(window.name.replace("reloaded ", ""));
    if (Date.now() - last < 15000) return say(LOST);
    window.name = "reloaded " + Date.now();
    location.reload();
  }

  if (!window.structuredClone || !window.HTMLDialogElement) say(TOO_OLD);
  addEventListener(
    "error",
    function (event) {
      var part = event.target;
      var address = part.src || (part.rel === "stylesheet" && part.href) || "";
      // Dash's reader of Markdown has regular expressions that look behind.
      if (/async-markdown/.test(event.filename) && /SyntaxError/.test(event.message)) say(NO_TEXT);
      else if (event.error instanceof SyntaxError && !document.getElementById("app")) say(TOO_OLD);
      else if (/\/(assets\/\w{10}|_dash-component-suites)\//.test(address) && !part.dataset.retried)
        reloadOnce();
    },
    true,
  );
})();
