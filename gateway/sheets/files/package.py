"""An xlsx file is a zip of XML parts. This reads them as streams, so that memory stays within the limits."""

import io
import posixpath
import zlib
from collections.abc import Iterator
from typing import NamedTuple
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from gateway.sheets import limits
from gateway.sheets.files.grid import TooMany, require_at_most
from gateway.sheets.findings import Place
from shared.errors import TooLargeError
from shared.language import tr

CHUNK_BYTES = 2**16
# What a damaged archive, or a part that is not what it should be, can raise.
DAMAGE = (
    BadZipFile,
    zlib.error,
    expat.ExpatError,
    EOFError,
    LookupError,
    ValueError,
    RuntimeError,
    OverflowError,
)


class Element(NamedTuple):
    parent: str
    tag: str
    attributes: dict[str, str]
    text: str


class Package:
    def __init__(self, data: bytes, place: Place) -> None:
        self._archive, self._place = ZipFile(io.BytesIO(data)), place
        self._elements = self._bytes = 0
        parts = self._archive.infolist()
        self.names = {part.filename.replace("\\", "/").lower(): part for part in parts}
        if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts):
            raise BadZipFile("no spreadsheet program packs its files so")
        self._check_unpacked(sum(part.file_size for part in parts))

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """The parts that this one refers to: by id, their kind and name."""
        folder, name = posixpath.split(part)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _, tag, link, _ in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def elements(self, part: str) -> Iterator[Element]:
        """Each element as it closes, so children come before their parent. Names lose their prefixes."""
        opened: list[tuple[str, dict[str, str]]] = [("", {})]
        closed: list[Element] = []
        texts: list[str] = []

        def start(name: str, attributes: dict[str, str]) -> None:
            opened.append((name.rpartition(":")[2], attributes))
            texts.clear()
            if len(opened) > limits.XML_DEPTH:
                raise ValueError("nested too deeply")

        def end(_: str) -> None:
            tag, attributes = opened.pop()
            closed.append(Element(opened[-1][0], tag, attributes, "".join(texts)))
            texts.clear()

        def refuse_doctype(*_: object) -> None:
            raise ValueError("entities could unpack to any size")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = texts.append, refuse_doctype
        since_last_element = 0
        with self._archive.open(self.names[part.lower()]) as stream:
            while chunk := stream.read(CHUNK_BYTES):
                parser.Parse(chunk, False)
                # Counted again as it is read: many worksheets can name one part.
                self._bytes += len(chunk)
                self._elements += len(closed)
                since_last_element = 0 if closed else since_last_element + len(chunk)
                self._check_unpacked(self._bytes)
                require_at_most(limits.XML_ELEMENTS, self._elements, self._place, TooMany.XML_ELEMENTS)
                require_at_most(
                    limits.LINE_LENGTH, since_last_element, self._place, TooMany.BYTES_IN_ONE_CELL
                )
                yield from closed
                closed.clear()
            parser.Parse(b"", True)
            yield from closed

    def _check_unpacked(self, size: int) -> None:
        if size > limits.UNPACKED_BYTES:
            raise TooLargeError(
                tr(
                    "{place}: unpacks to more than {megabytes} MB, which is the limit; copy the table to a "
                    "new workbook, or split it",
                    place=self._place,
                    megabytes=limits.UNPACKED_BYTES // 2**20,
                )
            )
