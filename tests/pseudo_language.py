"""A copy of the product with a further language, in which each text is 40% longer and no word is English."""

import re
import shutil
import subprocess
import sys

import polib

from tests.processes import ROOT

CODE = "eo"
_FIXED = re.compile(r"(\$[^$]+\$|\{[^{}]*\}|\]\([^)]*\))")
_ACCENTS = str.maketrans("aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ")


def copy_of_the_product(folder):
    for name in "rotor_core", "components", "assets":
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "app.py", folder)
    return folder


def translate(tree, *arguments):
    """What `python run.py translate` runs, once it has installed the packages."""
    command = [sys.executable, "-m", "components.languages", *arguments]
    return subprocess.run(command, cwd=tree, capture_output=True, text=True)


def _longer(match):
    """The space after a word counts too, so that a sentence grows as much as a label does."""
    word = match[1]
    longer = (word + word.lower() * 2)[: len(word) + round(0.4 * len(match[0]))].translate(_ACCENTS)
    return (longer[:-1] + "ñ" if longer.isascii() else longer) + match[2]


def pseudo(text):
    parts = _FIXED.split(text)
    parts[::2] = [re.sub(r"([A-Za-z]{2,})([^A-Za-z]{0,2})", _longer, part) for part in parts[::2]]
    return "".join(parts)


def with_the_pseudo_language(folder):
    """The folder, with a product in it that has the language `CODE`. Its decimal mark is a comma."""
    done = translate(copy_of_the_product(folder), CODE)
    assert done.returncode == 0, done.stderr
    catalogue = polib.pofile(str(folder / "components" / "languages" / f"{CODE}.po"))
    for entry in catalogue.untranslated_entries():
        if entry.msgid_plural:
            entry.msgstr_plural = {0: pseudo(entry.msgid), 1: pseudo(entry.msgid_plural)}
        else:
            entry.msgstr = pseudo(entry.msgid)
    catalogue.save()
    return folder
