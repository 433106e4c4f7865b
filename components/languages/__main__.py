"""The command behind `python run.py translate`. It works on a checkout."""

import argparse
import sys
from pathlib import Path

from babel import Locale, UnknownLocaleError

from . import FOLDER
from .catalogue import open_catalogue
from .lint import problems_in
from .sources import Text, texts_in
from .update import new_catalogue, update

_ROOT = FOLDER.parents[1]


def _locale(code: str) -> Locale:
    try:
        locale = Locale.parse(code.replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        raise argparse.ArgumentTypeError(f"must be a code such as fr or pt-BR; got {code!r:.40}") from None
    if str(locale) == "en":
        raise argparse.ArgumentTypeError("English is in the source itself, and needs no file")
    return locale


def _bring_up_to_date(path: Path, texts: dict[Text, list[str]]) -> None:
    catalogue = open_catalogue(path) if path.exists() else new_catalogue(Locale.parse(path.stem))
    update(catalogue, texts, path)
    done = len(catalogue.translated_entries())
    print(f"{path.relative_to(_ROOT)}: {done} of {len(texts)} texts are translated.")


def main() -> None:
    """Make or update the catalogues, and say what is wrong with them."""
    parser = argparse.ArgumentParser(
        prog="python run.py translate",
        description="Make a language's .po file, or bring it up to date. With no code, update them all.",
    )
    parser.add_argument("code", nargs="?", type=_locale, help="the language's code, such as fr or pt-BR")
    parser.add_argument("--check", action="store_true", help="change nothing, and only say what is wrong")
    options = parser.parse_args()
    paths = [FOLDER / f"{options.code}.po"] if options.code else sorted(FOLDER.glob("*.po"))
    if options.check and options.code and not paths[0].exists():
        sys.exit(f"There is no {paths[0].name} to check; leave out --check to make it.")
    texts = texts_in(_ROOT)
    try:
        for path in [] if options.check else paths:
            _bring_up_to_date(path, texts)
        problems = [problem for path in paths for problem in problems_in(path, texts)]
    except ValueError as error:
        problems = [str(error)]
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
