// Says so if the browser is too old. This runs first, as part of the index page, in syntax that any browser reads.
(function () {
  var TOO_OLD = "This browser is too old for the page. It needs Safari 15.4, Chrome 99, Firefox 98 or later.";
  var NO_TEXT = "This browser is too old for the Theory view, which needs Safari 16.4. All else works.";

  function say(words) {
    if (!document.body) return void setTimeout(say, 50, words);
    var note = document.getElementById("cannot-work") || document.createElement("p");
    note.id = "cannot-work";
    note.setAttribute("role", "alert");
    note.textContent = words;
    document.body.insertBefore(note, document.body.firstChild);
  }

  if (!window.structuredClone || !window.HTMLDialogElement) say(TOO_OLD);
  addEventListener("error", function (event) {
    // Dash's reader of Markdown has regular expressions that look behind.
    if (/async-markdown/.test(event.filename) && /SyntaxError/.test(event.message)) say(NO_TEXT);
    else if (event.error instanceof SyntaxError && !document.getElementById("app")) say(TOO_OLD);
  });
})();
