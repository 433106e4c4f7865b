// The page's language, for all scripts; components/webapp/language.py gives its texts. In syntax that any browser
// reads, since boot.js speaks through it.
window.rotorLanguage = (function () {
  var language = { code: "en", decimalMark: ".", texts: {}, pluralForms: "" };

  /** A number, or a text of numbers, as the screen shows it. A link or a request never takes that. */
  function withDecimalMark(number) {
    return String(number).replace(/\./g, language.decimalMark);
  }

  function filled(wording, values) {
    return wording.replace(/\{(\w+)\}/g, function (placeholder, name) {
      if (!Object.hasOwnProperty.call(values, name)) return placeholder;
      return typeof values[name] === "number" ? withDecimalMark(values[name]) : values[name];
    });
  }

  function use(another) {
    language = another;
    document.documentElement.lang = another.code;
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
    tr: function (template, values) {
      return filled((language.texts[template] || [template])[0], values || {});
    },
    trPlural: function (one, many, n, values) {
      // Beyond a hundred, every language's rule goes by the last two digits.
      var form = (language.texts[one] || [])[language.pluralForms[n < 100 ? n : 100 + (n % 100)]];
      return filled(form || (n === 1 ? one : many), Object.assign({ n: n }, values));
    },
  };
})();
