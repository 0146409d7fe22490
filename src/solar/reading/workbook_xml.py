"""What a zipped workbook's XML says, and the library that reads its cells does not."""

import re
import zipfile
from collections.abc import Iterator
from html import unescape
from pathlib import PurePosixPath
from string import ascii_uppercase
from xml.etree import ElementTree

Cell = tuple[int, int]  # a row and a column, from 0
Range = tuple[Cell, Cell]  # its first and last cell

_FORMULA_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"([^>]*)><f\b(?:[^>]*/>|[^<]*</f>)(?:<v>([^<]*))?')
_ODS_ROW_OR_CELL = re.compile(r"<table:(table-row|(?:covered-)?table-cell)\b([^>]*)>")
_BUILT_IN_PERCENT = ("9", "10")
_ODS_PERCENT = 'office:value-type="percentage"'


def column_number(letters: bytes) -> int:
    """A is 1, and AA is 27."""
    return sum((code - 64) * 26**power for power, code in enumerate(letters[::-1]))


def cell_address(cell: Cell) -> str:
    """As a spreadsheet shows it, such as B7."""
    row, column = cell
    letters = ""
    while column >= 0:
        letters = ascii_uppercase[column % 26] + letters
        column = column // 26 - 1
    return f"{letters}{row + 1}"


def is_xlsx(archive: zipfile.ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def sheet_path(archive: zipfile.ZipFile, title: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    attributes = next(sheet.attrib for sheet in sheets if sheet.get("name") == title)
    identifier = next(value for key, value in attributes.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(link.attrib["Target"] for link in links if link.get("Id") == identifier)
    path = str(PurePosixPath("/xl", target)).lstrip("/")
    return next((name for name in archive.namelist() if name.lower() == path.lower()), path)


def uncalculated_cells(archive: zipfile.ZipFile, title: str) -> list[Cell]:
    """The formulas of an xlsx sheet that a program wrote, and no spreadsheet has calculated since.

    Such a cell has no value. Or the workbook asks to be calculated on opening, and the formulas of the cell's
    column all have the placeholder 0.
    """
    if not is_xlsx(archive):
        return []
    is_stale = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
    xml = archive.read(sheet_path(archive, title))
    formulas = _FORMULA_CELL.findall(xml) if b"<f" in xml else []
    has_values = {letters for letters, _, _, value in formulas if value not in (b"", b"0")}
    return [
        (int(row) - 1, column_number(letters) - 1)
        for letters, row, attributes, value in formulas
        if (not value and b't="str"' not in attributes)
        or (is_stale and value == b"0" and letters not in has_values)
    ]


def _percent_styles(archive: zipfile.ZipFile) -> list[int]:
    if "xl/styles.xml" not in archive.namelist():
        return []
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = set(_BUILT_IN_PERCENT)
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        # A quoted or escaped percent sign is only text, and scales nothing.
        if "%" in re.sub(r'"[^"]*"|\\.', "", each.get("formatCode", "")):
            formats.add(each.get("numFmtId", ""))
    cell_styles = styles.iterfind("{*}cellXfs/{*}xf")
    return [number for number, style in enumerate(cell_styles) if style.get("numFmtId") in formats]


def percent_columns(archive: zipfile.ZipFile, title: str) -> set[int]:
    """Those with a number that is shown in percent."""
    if not is_xlsx(archive):
        xml = ods_tables(archive).get(title, "")
        cells = ods_cells(xml) if _ODS_PERCENT in xml else ()
        spans = {(first[1], last[1] + 1) for (first, last), attributes in cells if _ODS_PERCENT in attributes}
        return {column for span in spans for column in range(*span)}
    styles = "|".join(map(str, _percent_styles(archive)))
    if not styles:
        return set()
    filled = rf'<c r="([A-Z]+)\d+"[^>]* s="(?:{styles})"(?: t="n")?><[fv]'.encode()
    found = set(re.findall(filled, archive.read(sheet_path(archive, title))))
    return {column_number(letters) - 1 for letters in found}


def _count(name: str, attributes: str) -> int:
    found = name in attributes and re.search(rf'table:number-{name}="(\d+)"', attributes)
    return int(found[1]) if found else 1


def ods_tables(archive: zipfile.ZipFile) -> dict[str, str]:
    """The XML of each sheet, by its title. There are none if the workbook is not ods."""
    xml = archive.read("content.xml").decode() if "content.xml" in archive.namelist() else ""
    tables = re.findall(r'(?s)<table:table [^>]*?table:name="([^"]*)"(.*?)</table:table>', xml)
    return {unescape(title): body for title, body in tables}


def ods_cells(xml: str) -> Iterator[tuple[Range, str]]:
    """The range over which each cell is repeated, and the cell's attributes."""
    row = next_row = column = 0
    for element in _ODS_ROW_OR_CELL.finditer(xml):
        tag, attributes = element.groups()
        if tag == "table-row":
            row = next_row
            next_row += _count("rows-repeated", attributes)
            column = 0
            continue
        next_column = column + _count("columns-repeated", attributes)
        yield ((row, column), (next_row - 1, next_column - 1)), attributes
        column = next_column


def merged_ranges_of_ods(archive: zipfile.ZipFile, title: str) -> list[Range]:
    xml = ods_tables(archive).get(title, "")
    if "-spanned=" not in xml:
        return []
    ranges = []
    for ((row, column), _), attributes in ods_cells(xml):
        bottom = row + _count("rows-spanned", attributes) - 1
        right = column + _count("columns-spanned", attributes) - 1
        if (bottom, right) != (row, column):
            ranges.append(((row, column), (bottom, right)))
    return ranges
