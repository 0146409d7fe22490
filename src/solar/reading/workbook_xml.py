"""What a zipped workbook's XML says, and the library that reads its cells does not."""

import io
import re
import zipfile
from html import unescape
from pathlib import PurePosixPath
from xml.etree import ElementTree

from solar.reading.errors import check_bytes, check_cells

Cell = tuple[int, int]  # a row and a column, from 0
Range = tuple[Cell, Cell]  # its first and last cell

_FORMULA_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"([^>]*)><f\b(?:[^>]*/>|[^<]*</f>)(?:<v>([^<]*))?')
_ODS_ROW_OR_CELL = re.compile(r"<table:(table-row|(?:covered-)?table-cell)\b([^>]*)>")


def _column_number(letters: bytes) -> int:
    """A is 1, and AA is 27."""
    return sum((code - 64) * 26**power for power, code in enumerate(letters[::-1]))


def check_size(data: bytes) -> None:
    """A sheet is held as one rectangle, so a single far-off cell could take all memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_bytes(sum(member.file_size for member in archive.infolist()), "Unpacked, the workbook")
        for name in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]*\.xml", name):
                xml = archive.read(name)
                letters = set(re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', xml))
                width = max(map(_column_number, letters), default=1)
                last = re.match(rb'(?s).* r="[A-Z]+(\d+)"[^>/]*>', xml)
                check_cells(width * int(last[1]) if last else 0, "A sheet of the workbook")


def _sheet_xml(archive: zipfile.ZipFile, title: str) -> bytes:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    attributes = next(sheet.attrib for sheet in sheets if sheet.get("name") == title)
    identifier = next(value for key, value in attributes.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(link.attrib["Target"] for link in links if link.get("Id") == identifier)
    return archive.read(str(PurePosixPath("/xl", target)).lstrip("/"))


def uncalculated_cells(data: bytes, title: str) -> list[Cell]:
    """The formulas of an xlsx sheet that a program wrote, and no spreadsheet has calculated since.

    Such a cell has no value. Or the workbook asks to be calculated on opening, and the formulas of the cell's
    column all have the placeholder 0.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            return []
        is_stale = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
        xml = _sheet_xml(archive, title)
    formulas = _FORMULA_CELL.findall(xml) if b"<f" in xml else []
    has_values = {letters for letters, _, _, value in formulas if value not in (b"", b"0")}
    return [
        (int(row) - 1, _column_number(letters) - 1)
        for letters, row, attributes, value in formulas
        if (not value and b't="str"' not in attributes)
        or (is_stale and value == b"0" and letters not in has_values)
    ]


def _count(name: str, attributes: str) -> int:
    found = re.search(rf'table:number-{name}="(\d+)"', attributes)
    return int(found[1]) if found else 1


def merged_ranges_of_ods(data: bytes, title: str) -> list[Range]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        xml = archive.read("content.xml").decode() if "content.xml" in archive.namelist() else ""
    if "-spanned=" not in xml:
        return []
    tables = re.findall(r'(?s)<table:table [^>]*?table:name="([^"]*)"(.*?)</table:table>', xml)
    ranges, row, next_row, column = [], 0, 0, 0
    for tag, attributes in _ODS_ROW_OR_CELL.findall({unescape(name): body for name, body in tables}[title]):
        if tag == "table-row":
            row = next_row
            next_row = next_row + _count("rows-repeated", attributes)
            column = 0
            continue
        last = (
            row + _count("rows-spanned", attributes) - 1,
            column + _count("columns-spanned", attributes) - 1,
        )
        if last != (row, column):
            ranges.append(((row, column), last))
        column += _count("columns-repeated", attributes)
    return ranges
