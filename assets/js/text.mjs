// All the words that the scripts show, each sentence whole. boot.js and requests.js have their own,
// since they speak when the modules cannot.
export const { pageLanguage, withDecimalMark } = window.rotorLanguage;
const { N_, tr, trPlural } = window.rotorLanguage;

/** In English, as the CSV file has them in every language. */
export const CLASS_COLUMNS = {
  name: N_("Name"),
  lesson: N_("Lesson"),
  prediction: N_("Prediction"),
  answer: N_("Answer"),
  readings: N_("Readings"),
  file: N_("File"),
};

export const TEXT = {
  copied: tr("Copied."),
  copyYourself: tr("Press Ctrl+C to copy the selected text."),
  notCopied: tr("Nothing was copied, because the present version has not arrived. Try again."),
  pastedText: tr("Pasted text"),
  legendEntry: tr("Show or hide"),
  knots: tr("Knots"),
  knot: (number, count, energy, place) =>
    tr("Knot {number} of {count}: {energy} kT at {place}", { number, count, energy, place }),
  tooManyKnots: (most) => tr("A path can have {most} knots at most; remove one first.", { most }),
  formulas: tr("Formulas"),
  exact: tr("Exact"),
  asPublished: tr("As published"),
  recorded: (count, most) => tr("{count} of {most} recorded.", { count, most }),
  sheetFull: (count, most) =>
    tr("{count} of {most} recorded. The sheet is full: remove one.", { count, most }),
  removeReading: (number) => tr("Remove reading {number}", { number }),
  reading: tr("Reading"),
  task: tr("Task"),
  overLength: (length, most) =>
    tr("That is {length} characters, and the sheet is laid out for {most}. All of them are kept.", {
      length,
      most,
    }),
  firstPrediction: (choice) => tr("This sheet keeps your first prediction: “{choice}”.", { choice }),
  noFirstPrediction: tr("This sheet was begun without a prediction, and says so."),
  yourReadings: tr("your readings"),
  noReadings: tr("None were recorded."),
  newSheet: tr("Start a new sheet"),
  restoreSheet: tr("Bring the old sheet back"),
  cannotPrint: tr(
    "This frame may not print, as its sandbox attribute lacks allow-modals. Save the sheet, and print that file.",
  ),
  discardDraft: tr("Discard the draft"),
  restoreDraft: tr("Bring the draft back"),
  draftIsShown: tr("The draft has brought back its own rotor and view."),
  useTheScreens: tr("Use what was on the screen"),
  screenIsShown: tr("The rotor or the view has changed since you wrote this draft."),
  useTheDrafts: tr("Go back to the draft's"),
  classColumn: (column) => tr(CLASS_COLUMNS[column]),
  readingSheets: tr("Reading the files…"),
  readingCount: (count) => trPlural("{n} reading", "{n} readings", count),
  sheetCount: (count) =>
    count
      ? trPlural("The table has {n} sheet.", "The table has {n} sheets.", count)
      : tr("The table is empty."),
  repeatedSheets: (count) => trPlural("{n} file was in it already.", "{n} files were in it already.", count),
  skippedFiles: (count) => trPlural("{n} file was skipped.", "{n} files were skipped.", count),
  noWorksheet: (file) =>
    tr("“{file}” is not a worksheet. Ask for the file that “Save the sheet” gives.", { file }),
  damagedSheet: (file) =>
    tr("“{file}” is cut short or has been altered. Ask for it to be saved again.", { file }),
  tooLargeForASheet: (file, most) =>
    tr("“{file}” is over {most} MB, which is too large for a worksheet.", { file, most }),
  zipFile: (file) => tr("“{file}” is a ZIP file. Unpack it, and choose the files in it.", { file }),
  unreadableFile: (file) =>
    tr("“{file}” could not be read. If it is a folder, choose the files in it.", { file }),
  wouldLoseWork: tr(
    "The language was not changed, since this browser will not keep what you have written. Copy it, remove it, and try again.",
  ),
  wouldLoseTable: tr(
    "The language was not changed, since that would empty the table of worksheets. Save the table, empty it, and try again.",
  ),
  play: tr("Play"),
  pause: tr("Pause"),
  clock: (time) => tr("After {time} τ₀", { time }),
  realClock: (time) => tr("After {time} ms", { time }),
};
