// Says so if the browser is too old. This runs first, as part of the index page, in syntax that any browser reads.
(function () {
  function say(cause) {
    if (!document.body) return void setTimeout(say, 50, cause);
    var tr = window.rotorLanguage.tr;
    // Wrapped, a call would get a last comma, which an old browser cannot read.
    // prettier-ignore
    var words = {
      tooOld: tr("This browser is too old for the page. It needs Safari 15.4, Chrome 99, Firefox 98 or later."),
      noTheory: tr("This browser is too old for the Theory view, which needs Safari 16.4. All else works."),
    };
    var note = document.getElementById("cannot-work") || document.createElement("p");
    note.id = "cannot-work";
    note.setAttribute("role", "alert");
    note.textContent = words[cause];
    document.body.insertBefore(note, document.body.firstChild);
  }

  if (!window.structuredClone || !window.HTMLDialogElement) say("tooOld");
  addEventListener("error", function (event) {
    // Dash's reader of Markdown has regular expressions that look behind.
    if (/async-markdown/.test(event.filename) && /SyntaxError/.test(event.message)) say("noTheory");
    else if (event.error instanceof SyntaxError && !document.getElementById("app")) say("tooOld");
  });
})();
