"""The command's flags. Nothing heavy is imported here, so that help is instant."""

import argparse
from typing import Any, NoReturn

METHODS = {
    "recommended": "calibrated solar (recommended; an extension of the paper's method)",
    "ebic": "solar with an extended BIC",
    "solar": "solar as the paper describes it",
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
    about = "Select the variables that explain a numeric or yes/no column of a table."
    parser = _Parser(prog="solar", description=about, **style)
    select = parser.add_subparsers(dest="command", required=True).add_parser(
        "select", help="select variables from a table", description=about, **style
    )
    for each in (parser, select):
        each.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    names: dict[str, Any] = {"action": "extend", "nargs": "+", "default": [], "metavar": "COLUMN"}

    add = select.add_argument
    add("file", help="CSV or other text, a workbook, Parquet, Stata, SPSS or SAS; - for standard input")
    add("--target", required=True, metavar="COLUMN", help="the column to explain")
    add(
        "--method",
        choices=METHODS,
        default="recommended",
        help="default: recommended, which gives a probability for each variable",
    )
    add(
        "--fdr",
        type=float,
        metavar="RATE",
        help="the share of false discoveries to expect at most; default: 0.1",
    )
    add(
        "--resolution",
        choices=["set", "column"],
        help="whether a discovery may be a set of stand-ins, or must be one column; default: set",
    )
    add("--family", choices=["linear", "logistic"], help="default: logistic if the target has two values")
    add("--weights", metavar="COLUMN", help="the column of relative weights, as in a survey")
    add("--time", metavar="COLUMN", help="the column of dates or numbers that puts the rows in order")
    add("--curves", action="store_true", help="let each numeric column have a curved effect")
    add("--drop-duplicates", action="store_true", help="keep only the first of identical rows")
    add(
        "--cluster",
        metavar="COLUMN",
        help="the column that says which rows belong together, such as a subject",
    )
    add("--fill", action="store_true", help="fill gaps, and so keep every row that has a target")
    add("--keep", **names, help="columns for every model, even ones that would be set aside")
    add("--drop", **names, help="columns to ignore")
    add("--test", action="store_true", help="add p-values from 50 splits of the rows")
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
    add(
        "--level", **{**names, "metavar": "WORD"}, help="words such as NA that are levels, not missing values"
    )
    add("--transpose", action="store_true", help="the variables are in rows")
    add("--decimal", metavar="SIGN", help="the decimal sign: . or ,")
    add("--delimiter", metavar="CHARACTER", help="the separator of cells, or 'tab' or 'space'")
    add("--encoding", help="such as utf-8 or cp1251")
    add("--header-row", type=int, metavar="ROW", help="the row of column names, counted from 1")
    add("--no-header", action="store_true", help="the file has no column names; call them 1, 2, …")
    add("--strip-flags", action="store_true", help="read a flagged number, such as '68.1 b', as the number")
    return parser
