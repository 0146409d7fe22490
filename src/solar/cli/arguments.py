"""The command's flags. Nothing heavy is imported here, so that help is instant."""

import argparse
from typing import Any, NoReturn

from solar.analysis.names import FAMILIES, METHODS, SHAPES, TRANSFORMS

_EXAMPLE = """example:
  solar select houses.csv --target price
  solar select houses.xlsx --target price --keep area --report report.html --save model.json
  solar predict model.json new_houses.csv --output prices.csv"""
_FILE = "CSV or other text, a workbook, Parquet, Feather, ARFF, Stata, SPSS or SAS; - for standard input"
_NAMES: dict[str, Any] = {"action": "extend", "nargs": "+", "default": [], "metavar": "COLUMN"}
_WORDS: dict[str, Any] = {**_NAMES, "metavar": "WORD"}
_NUMBERS: dict[str, Any] = {**_NAMES, "metavar": "ROW", "type": int}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"solar: error: {message} (see {self.prog} --help)\n")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"solar {version('solar-regression')}")
        parser.exit()


def _add_layout(parser: argparse.ArgumentParser) -> Any:
    """The flags for reading that both commands have. It returns the way to add more."""
    add = parser.add_argument_group("reading the file, where detection is not enough").add_argument
    add("--sheet", help="a workbook's sheet, by name")
    add("--missing", **_WORDS, help="more spellings of a missing value; COLUMN=WORD is for one column")
    add("--transpose", action="store_true", help="the variables are in rows")
    add("--decimal", metavar="SIGN", help="the decimal sign: . or ,")
    add("--delimiter", metavar="CHARACTER", help="the separator of cells, or 'tab' or 'space'")
    add("--encoding", help="such as utf-8 or cp1251")
    add("--header-row", type=int, metavar="ROW", help="the row of column names, counted from 1")
    add("--no-header", action="store_true", help="the file has no column names; call them 1, 2, …")
    return add


def _add_outcome(select: argparse.ArgumentParser) -> None:
    add = select.add_argument_group("the outcome").add_argument
    add("--target", required=True, metavar="COLUMN", help="the column to explain")
    add("--family", choices=FAMILIES, help="default: logistic if the target has two values, and else linear")
    add("--event", metavar="LEVEL", help="the level of the target or the status that counts as the event")
    add("--order", **_WORDS, help="the target's levels, from low to high")
    add("--exposure", metavar="COLUMN", help="the time or population over which the target was counted")
    add("--offset", metavar="COLUMN", help="an exposure that is already a natural logarithm")
    add(
        "--trials",
        metavar="COLUMN",
        help="the number of trials, of which the target is the successes or their share",
    )
    add(
        "--status",
        metavar="COLUMN",
        help="the column that says whether the target, a time, ended in an event",
    )
    add("--entry", metavar="COLUMN", help="the time after which the row was at risk")
    add("--transform", choices=TRANSFORMS, help="select on this function of the target")


def _add_rows_and_columns(select: argparse.ArgumentParser) -> None:
    add = select.add_argument_group("rows and columns").add_argument
    add("--keep", **_NAMES, help="columns for every model, even ones that would be set aside")
    add("--drop", **_NAMES, help="columns to ignore")
    add(
        "--cluster",
        metavar="COLUMN",
        help="the column that says which rows belong together, such as a subject",
    )
    add("--strata", metavar="COLUMN", help="compare rows only within its groups, such as matched sets")
    add("--weights", metavar="COLUMN", help="the column of relative weights, as in a survey")
    add("--frequency", metavar="COLUMN", help="the number of observations for which each row stands")
    add("--time", metavar="COLUMN", help="the column of dates or numbers that puts the rows in order")
    add("--row-order", action="store_true", help="neighbouring rows of the file may be alike")
    add("--fill", action="store_true", help="fill gaps, and so keep every row that has a target")
    add("--drop-rows", **_NUMBERS, help="rows to leave out, by their numbers")
    add("--drop-duplicates", action="store_true", help="keep only the first of identical rows")
    add("--drop-interpolated", action="store_true", help="leave out rows that lie between two others")


def _add_method(select: argparse.ArgumentParser) -> None:
    add = select.add_argument_group("the method").add_argument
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
    add("--shape", choices=SHAPES, help="default: linear, and flexible if that fails its check")
    add(
        "--as-given", action="store_true", help="warn of a wrong shape or of alike neighbours, and do no more"
    )
    add("--curves", action="store_true", help="give each numeric column a cubic spline in the linear model")
    add(
        "--held-out",
        action=argparse.BooleanOptionalAction,
        help="score the model on held-out rows; default: if the table is small",
    )
    add("--test", action="store_true", help="add p-values from 50 splits of the rows")
    add("--seed", type=int, default=0, help="default: 0")
    add("--jobs", type=int, default=1, help="threads, or -1 for every core; the result is the same")


def _add_select(select: argparse.ArgumentParser) -> None:
    select.add_argument("file", help=_FILE)
    _add_outcome(select)
    _add_rows_and_columns(select)
    _add_method(select)
    add = select.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print one JSON object")
    add("--output", metavar="FILE", help="write the table as .csv or .tex")
    add("--plot", metavar="FILE", help="draw the selection as .png, .pdf or .svg")
    add("--report", metavar="FILE", help="write a report as one .html file")
    add("--save", metavar="FILE", help="save the analysis as .json, for solar predict")
    add = _add_layout(select)
    add("--categorical", **_NAMES, help="columns to treat as categories")
    add(
        "--base",
        **{**_NAMES, "metavar": "COLUMN=LEVEL"},
        help="the level that a category's others are compared with",
    )
    add("--level", **_WORDS, help="words such as NA that are levels, not missing values")
    add("--strip-flags", action="store_true", help="read a flagged number, such as '68.1 b', as the number")


def _add_predict(predict: argparse.ArgumentParser) -> None:
    predict.add_argument("model", help="the file that solar select --save wrote")
    predict.add_argument("file", help=_FILE)
    predict.add_argument(
        "--output", metavar="FILE", help="write the predictions as .csv; default: print them"
    )
    predict.add_argument("--id", **_NAMES, help="columns to copy beside the predictions")
    times = {**_NAMES, "metavar": "TIME", "type": float}
    predict.add_argument(
        "--at", **times, help="for a survival time: add the chance of surviving beyond these"
    )
    _add_layout(predict)


def build_parser() -> argparse.ArgumentParser:
    # Abbreviated flags would break whenever a flag is added.
    style: dict[str, Any] = {
        "epilog": _EXAMPLE,
        "formatter_class": argparse.RawDescriptionHelpFormatter,
        "allow_abbrev": False,
    }
    about = "Select the variables that explain a number, a yes/no outcome, a count or a survival time."
    parser = _Parser(prog="solar", description=about, **style)
    commands = parser.add_subparsers(dest="command", required=True)
    select = commands.add_parser("select", help="select variables from a table", description=about, **style)
    about = "Apply a saved analysis to new rows."
    predict = commands.add_parser("predict", help="predict from a saved analysis", description=about, **style)
    for each in (parser, select, predict):
        each.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    _add_select(select)
    _add_predict(predict)
    return parser
