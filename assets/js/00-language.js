// The page's language, for all scripts; components/webapp/language.py gives its texts. In syntax that any browser
// reads, since boot.js speaks through it.
window.rotorLanguage = (function () {
  var language = { code: "en", decimalMark: ".", texts: {}, pluralForms: "" };

  /** A number, or a text with numbers of any language, as the screen shows it. No link or request takes that. */
  function withDecimalMark(number) {
    return String(number).replace(/(\d)[.,](?=\d)/g, "$1" + language.decimalMark);
  }

  function filled(wording, values) {
    return wording.replace(/\{(\w+)\}/g, function (placeholder, name) {
      if (!Object.hasOwnProperty.call(values, name)) return placeholder;
      return typeof values[name] === "number" ? withDecimalMark(values[name]) : values[name];
    });
  }

  function tr(template, values) {
    return filled((language.texts[template] || [template])[0], values || {});
  }

  /** Dash has this word in its own script. */
  function translateLoading(changes, observer) {
    var note = document.querySelector("._dash-loading");
    if (note && note.textContent !== tr("Loading...")) note.textContent = tr("Loading...");
    if (document.getElementById("app")) observer.disconnect();
  }

  function use(another) {
    language = another;
    document.documentElement.lang = another.code;
    new MutationObserver(translateLoading).observe(document, { childList: true, subtree: true });
  }

  var given = document.getElementById("language");
  if (given) use(JSON.parse(given.textContent));
  return {
    use: use,
    withDecimalMark: withDecimalMark,
    /** Not the document's `lang`, which a browser's own translator changes. */
    pageLanguage: function () {
      return language.code;
    },
    /** Marks a text that is passed to `tr` later. */
    N_: String,
    tr: tr,
    trPlural: function (one, many, n, values) {
      // Beyond a hundred, every language's rule goes by the last two digits.
      var form = (language.texts[one] || [])[language.pluralForms[n < 100 ? n : 100 + (n % 100)]];
      return filled(form || (n === 1 ? one : many), Object.assign({ n: n }, values));
    },
  };
})();
