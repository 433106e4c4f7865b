"""The .po files, the command that makes them, and its lint."""

import re
import subprocess
import sys

import polib
import pytest

from components.languages import FOLDER, LANGUAGES
from components.languages.catalogue import fault_of, read_catalogue
from components.lessons import STEPS, lesson_of
from components.registry import LINKS
from components.text import english, in_language, tr
from rotor_core.quantities import ALL_PARAMETERS, RESULTS
from tests.processes import ROOT
from tests.pseudo_language import copy_of_the_product, translate

WRITTEN_HERE = ["es", "de"]
RESET = re.compile(r'msgid "Reset"\nmsgstr ".*"')


@pytest.fixture
def tree(tmp_path):
    return copy_of_the_product(tmp_path)


def edit(path, old, new):
    text, count = re.subn(old, new, path.read_text(encoding="utf-8"))
    assert count
    path.write_text(text, encoding="utf-8")


def run(tree, script):
    command = [sys.executable, "-X", "utf8", "-c", script]
    return subprocess.check_output(command, cwd=tree, encoding="utf-8")


@pytest.mark.parametrize("lang", WRITTEN_HERE)
def test_each_text_is_translated_or_marked_as_outdated(lang):
    catalogue = polib.pofile(str(FOLDER / f"{lang}.po"))
    assert [entry.msgid for entry in catalogue.untranslated_entries()] == []
    assert "no native speaker" in " ".join(catalogue.header.split()).lower()


@pytest.mark.parametrize("lang", WRITTEN_HERE)
def test_no_two_controls_or_results_share_a_name(lang):
    for quantities in ALL_PARAMETERS, RESULTS:
        labels = {each.label_in(real) for each in quantities.values() for real in (False, True)}
        with in_language(lang):
            assert len(set(map(tr, labels))) == len(labels)


@pytest.mark.parametrize("lang", WRITTEN_HERE)
@pytest.mark.parametrize("units", ["model", "real"])
def test_a_task_calls_each_control_and_readout_what_the_screen_calls_it(lang, units):
    quantities = (ALL_PARAMETERS | RESULTS).values()
    names = {"Steps", "Protons", *(each.label_in(real) for each in quantities for real in (False, True))}
    named, lacking = set(), []
    for lesson, steps in STEPS.items():
        for step in range(1, len(steps) + 1):
            task = lesson_of(LINKS.read(f"lesson={lesson}&step={step}&units={units}&lang={lang}")[0]).task
            for name in (name for name in names if re.search(rf"(?<=\w ){name}\b", english(task))):
                named.add(name)
                with in_language(lang):
                    lacking += [(tr(name), task)] * (tr(name) not in task)
    assert {"Entry side", "Steps", "Rotation", "Ring size"} <= named
    assert lacking == []


@pytest.mark.parametrize(
    ("translation", "fault"),
    [
        ("{rows} Zeilen aus {file}", ""),
        ("{Zeilen} aus {file}", "the English has no {Zeilen}"),
        ("{rows} Zeilen", "it lacks {file}"),
        ("{rows.__class__} {rows} {file}", "the English has no {rows.__class__}"),
        ("{rows:>999} {rows} {file}", "the English has no {rows:>999}"),
        ("{rows} {file} }", "the English has no }"),
        ("<b>{rows}</b> {file}", "the English has no </b <b"),
        ("&lt;{rows} {file}", "the English has no &lt;"),
        ("[{rows}](javascript:x) {file}", "the English has no ](javascript:x)"),
        ("{rows} {file} $\\href{x}$", "the English has no $\\href{x}$"),
    ],
)
def test_a_translation_has_just_the_placeholders_of_the_english_and_no_markup(translation, fault):
    found = fault_of(polib.POEntry(msgid="Read {file}: {rows} rows", msgstr=translation))
    assert found.partition("; ")[0] == fault


def test_the_form_for_one_may_leave_out_its_number_but_no_other_value():
    def fault(*forms):
        english = {"msgid": "One of {all} is", "msgid_plural": "{n} of {all} are"}
        return fault_of(polib.POEntry(**english, msgstr_plural=dict(enumerate(forms)))).partition("; ")[0]

    assert fault("Uno de {all}", "{n} de {all}") == fault("{n} de {all}", "{n} de {all}") == ""
    assert fault("Uno", "{n} de {all}") == "it lacks {all}"
    assert fault("Uno de {all}", "Dos de {all}") == "it lacks {n}"


@pytest.mark.slow
def test_a_wrong_placeholder_is_refused_with_its_line_and_shows_in_english(tree):
    path = tree / "components" / "languages" / "de.po"
    edit(path, RESET, 'msgid "Reset"\nmsgstr "{Zurück}"')
    lines = path.read_text(encoding="utf-8").splitlines()
    done = translate(tree, "--check")
    (line,) = re.findall(r"^de\.po:(\d+): .*“Reset”.*\{Zurück\}", done.stderr)
    assert done.returncode == 1
    assert 'msgid "Reset"' in "\n".join(lines[int(line) - 1 :]).partition("\n\n")[0]
    assert read_catalogue(path).wording("Reset") == "Reset"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "old"),
    [
        ("components/page/layout.py", "It takes three minutes"),
        ("rotor_core/biology/units.py", "Sets the size of kT."),
        ("components/lessons/5-pump.toml", "Past the stall"),
        ("components/cards/theory/figures.md", "The ring stops at the load $U_0$, where"),
        ("components/cards/theory/paths.svg", "One step forwards, from left to right"),
        ("assets/js/text.mjs", "Start a new sheet"),
    ],
)
def test_a_changed_text_fails_the_lint_until_it_is_marked_as_outdated(tree, file, old):
    path, new = tree / "components" / "languages" / "es.po", f"{old} now"
    edit(tree / file, re.escape(old), new)
    done = translate(tree, "es", "--check")
    assert (done.returncode, f"it lacks “{new}” of {file}" in done.stderr) == (1, True)
    assert translate(tree, "es").returncode == 0
    entry = polib.pofile(str(path)).find(new)
    assert (entry.fuzzy, entry.msgstr) == (True, LANGUAGES["es"].wording(old))
    assert read_catalogue(path).wording(new) == new


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\r\n"), ("utf-8-sig", "\n")])
def test_a_catalogue_that_windows_has_saved_reads_the_same(tmp_path, encoding, newline):
    text = (FOLDER / "es.po").read_text(encoding="utf-8")
    (tmp_path / "es.po").write_text(text, encoding=encoding, newline=newline)
    assert read_catalogue(tmp_path / "es.po").translations == LANGUAGES["es"].translations


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'msgid "Reset"\nmsgstr "Sag "neu""\n', "de.po:2: this line cannot be read"),
        (b'msgid "Reset"\nmsgstr Neu\n', "de.po:2: this line cannot be read"),
        (b'msgid "Reset"\nmsgstr "Neu\n', "de.po:2: this line cannot be read"),
        (b'msgid "Reset"\nmsgid "Undo"\n', "line 2.*needs its msgstr"),
        ('msgid "Reset"\nmsgstr "Zurück"\n'.encode("cp1252"), "de.po: it is not in UTF-8"),
        ('msgid "Reset"\nmsgstr "Zurück"\n'.encode("utf-16"), "de.po: it is not in UTF-8"),
        (b'msgid ""\nmsgstr "Plural-Forms: plural=EXPRESSION;\\n"\n', "Plural-Forms is no rule"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(tmp_path, content, message):
    (tmp_path / "de.po").write_bytes(content)
    with pytest.raises(ValueError, match=message):
        read_catalogue(tmp_path / "de.po")


@pytest.mark.slow
def test_a_file_that_cannot_be_read_fails_the_lint_and_leaves_the_other_languages(tree):
    path = tree / "components" / "languages" / "de.po"
    edit(path, RESET, 'msgid "Reset"\nmsgstr "Sag "neu""')
    before, done = path.read_bytes(), translate(tree)
    assert (done.returncode, "Traceback" in done.stderr, path.read_bytes()) == (1, False, before)
    assert re.search(r"(?m)^de\.po:\d+: this line", done.stderr)
    assert run(tree, "from components.languages import LANGUAGES; print(*LANGUAGES)") == "en es\n"


@pytest.mark.slow
def test_a_plural_with_too_few_forms_is_refused(tree):
    edit(tree / "components" / "languages" / "de.po", "nplurals=2", "nplurals=3")
    assert "“{n} knot” needs 3 forms" in translate(tree, "--check").stderr


@pytest.mark.slow
def test_updating_a_catalogue_that_is_up_to_date_changes_nothing(tree):
    assert translate(tree).returncode == 0
    for path in FOLDER.glob("*.po"):
        assert polib.pofile(str(tree / path.relative_to(ROOT))) == polib.pofile(str(path))


@pytest.mark.slow
@pytest.mark.parametrize("code", ["xx", "../es", "en"])
def test_a_code_that_needs_no_file_or_is_no_language_is_refused(tree, code):
    done = translate(tree, code)
    assert (done.returncode, "argument code" in done.stderr) == (2, True)
    assert len(list(tree.rglob("*.po"))) == len(LANGUAGES) - 1


@pytest.mark.slow
def test_the_steps_of_contributing_add_a_language(tree):
    steps = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8").partition("## Adding a language")[2]
    make, check = re.findall(r"`python run\.py translate ([^`]+)`", steps)[:2]
    file = re.search(r"`(components/\S+\.po)`", steps)[1]
    example = re.search(r'msgid "Reset"\s+msgstr "(.+)"', steps)[1]
    link = re.search(r"`/\?(lang=\w+)`", steps)[1]

    assert translate(tree, *make.split()).returncode == 0
    edit(tree / file, RESET, f'msgid "Reset"\nmsgstr "{example}"')
    assert translate(tree, *check.split()).returncode == 0
    script = f"""
from components import create_app
client = create_app("/").server.test_client()
print(client.get("/?{link}").text, client.get("/_dash-layout?{link}").json)
print(client.post("/api/frame", json={{"query": "{link}"}}).data.decode(errors="ignore"))
"""
    served = run(tree, script)
    shown = ['<html lang="fr"', example, "Français", "Take the tour", '"readout-rotation":"0,7670"']
    assert [each for each in shown if each not in served] == []
