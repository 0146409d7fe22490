"""The command's flags. Nothing heavy is imported here, so that help is instant."""

import argparse
from typing import Any, NoReturn

METHODS = {
    "recommended": "solar with an extended BIC (recommended)",
    "solar": "solar as printed",
    "bsolar": "bsolar-3",
    "lasso": "cross-validated lasso",
    "bolasso": "bolasso",
    "stability": "stability selection",
}
_EXAMPLE = """example:
  solar select houses.csv --target price
  solar select houses.xlsx --target price --keep area --test --plot path.png --output result.tex"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"solar: error: {message} (see {self.prog} --help)\n")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"solar {version('solar-regression')}")
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    # Abbreviated flags would break whenever a flag is added.
    style: dict[str, Any] = {
        "epilog": _EXAMPLE,
        "formatter_class": argparse.RawDescriptionHelpFormatter,
        "allow_abbrev": False,
    }
    about = "Select the variables that explain a numeric column of a table."
    parser = _Parser(prog="solar", description=about, **style)
    select = parser.add_subparsers(dest="command", required=True).add_parser(
        "select", help="select variables from a table", description=about, **style
    )
    for each in (parser, select):
        each.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    names: dict[str, Any] = {"action": "extend", "nargs": "+", "default": [], "metavar": "COLUMN"}

    add = select.add_argument
    add("file", help="CSV, TSV, xlsx or Parquet; - for standard input")
    add("--target", required=True, metavar="COLUMN", help="the column to explain")
    add(
        "--method",
        choices=METHODS,
        default="recommended",
        help="default: recommended, solar with an extended BIC",
    )
    add("--keep", **names, help="columns for every model, even ones that would be set aside")
    add("--drop", **names, help="columns to ignore")
    add("--test", action="store_true", help="add valid p-values from 50 splits of the rows")
    add("--seed", type=int, default=0, help="default: 0")
    add("--jobs", type=int, default=1, help="threads, or -1 for every core; the result is the same")

    add = select.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print one JSON object")
    add("--output", metavar="FILE", help="write the table as .csv or .tex")
    add("--plot", metavar="FILE", help="draw the selection as .png, .pdf or .svg")

    add = select.add_argument_group("reading the file, where detection is not enough").add_argument
    add("--sheet", help="a workbook's sheet, by name")
    add("--categorical", **names, help="columns to treat as categories")
    add("--missing", **{**names, "metavar": "WORD"}, help="more spellings of a missing value")
    add("--decimal", metavar="SIGN", help="the decimal sign: . or ,")
    add("--delimiter", metavar="CHARACTER", help="the separator of cells, or 'tab'")
    add("--encoding", help="such as utf-8 or cp1251")
    add("--header-row", type=int, metavar="ROW", help="the row of column names, counted from 1")
    return parser
