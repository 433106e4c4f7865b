"""The command behind `python run.py translate`. It works on a checkout."""

import argparse
import sys

import polib
from babel import Locale, UnknownLocaleError

from . import FOLDER
from .lint import problems_in
from .sources import texts_in
from .update import new_catalogue, update


def _locale(code: str) -> Locale:
    try:
        locale = Locale.parse(code.replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        raise argparse.ArgumentTypeError(f"must be a code such as fr or pt-BR; got {code!r:.40}") from None
    if str(locale) == "en":
        raise argparse.ArgumentTypeError("English is in the source itself, and needs no file")
    return locale


def main() -> None:
    """Make or update the catalogues, and say what is wrong with them."""
    parser = argparse.ArgumentParser(
        prog="python run.py translate",
        description="Make a language's .po file, or bring it up to date. With no code, update them all.",
    )
    parser.add_argument("code", nargs="?", type=_locale, help="the language's code, such as fr or pt-BR")
    parser.add_argument("--check", action="store_true", help="change nothing, and only say what is wrong")
    options, root = parser.parse_args(), FOLDER.parents[1]
    paths = [FOLDER / f"{options.code}.po"] if options.code else sorted(FOLDER.glob("*.po"))
    texts = texts_in(root)
    for path in [] if options.check else paths:
        catalogue = polib.pofile(str(path)) if path.exists() else new_catalogue(options.code)
        update(catalogue, texts, path)
        done = len(catalogue.translated_entries())
        print(f"{path.relative_to(root)}: {done} of {len(texts)} texts are translated.")
    if lacking := [path.name for path in paths if not path.exists()]:
        sys.exit(f"There is no {lacking[0]} to check; leave out --check to make it.")
    if problems := [problem for path in paths for problem in problems_in(path, texts)]:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
