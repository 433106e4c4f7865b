"""The XML parts of an .xlsx workbook, read as a stream and within one allowance for the whole file."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

MAX_UNPACKED = 20 * 2**20
"""The most bytes of XML that are read of a workbook."""
_MOST_HELD = 50_000
"""The most elements that are held in memory while the next wanted one has not ended."""


class Parts:
    """A workbook's archive, and what is left of its allowance."""

    def __init__(self, data: bytes) -> None:
        self.archive = zipfile.ZipFile(io.BytesIO(data))
        self.by_path = {part.filename.replace("\\", "/").lower(): part for part in self.archive.infolist()}
        # Spreadsheets pack their XML to between a fifth and a twentieth, and a zip bomb to a thousandth.
        size = min(max(40 * len(data), 4 * 2**20), MAX_UNPACKED)
        self.left = {"bytes": size, "elements": size // 12, "cells": size // 10, "characters": size // 4}

    def spend(self, kind: str, amount: int) -> None:
        """Take from the allowance; `MemoryError` when it is used up."""
        self.left[kind] -= amount
        if self.left[kind] < 0:
            raise MemoryError

    def linked_from(self, path: str) -> dict[str, tuple[str, str]]:
        """The parts that a part refers to: each link's id → its kind, such as "worksheet", and its path."""
        (folder, name), links = posixpath.split(path), {}
        for link in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
            target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            links[link.attrib["Id"]] = link.attrib["Type"].rpartition("/")[2], target
        return links

    def elements(self, path: str, *tags: str) -> Iterator[Element]:
        """A part's elements with these tags, without namespaces. Each is emptied after its turn."""
        if not (part := self.by_path.get(path.lower())):
            return
        # zipfile keeps to the stated size only with the two methods that a workbook may use.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        self.spend("bytes", max(part.file_size, 4096))  # opening a part has a cost of its own
        self.left["held"] = _MOST_HELD
        parser, tree, ended = expat.ParserCreate(), TreeBuilder(), []

        def start(tag: str, attributes: dict[str, str]) -> None:
            self.spend("elements", 1)
            self.spend("held", 1)
            tree.start(tag.rpartition(":")[2], attributes)

        def refuse_entities(*_: object) -> None:
            raise expat.ExpatError

        parser.StartElementHandler, parser.EndElementHandler = start, lambda tag: ended.append(tree.end(tag))
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = tree.data, refuse_entities
        with self.archive.open(part) as file:
            for chunk in iter(lambda: file.read(2**16), b""):
                parser.Parse(chunk, file.tell() == part.file_size)
                for element in (element for element in ended if element.tag in tags):
                    yield element
                    element.clear()
                    self.left["held"] = _MOST_HELD
                ended.clear()
