"""How people write gaps, dates, identifiers and answers. Text is matched in lower case."""

import re

_WORDS = r"na n/a n.a. n.a nan -nan null <na> (null) \n nat (blank) #na - -- --- – — . .. ... ?"
_ERRORS = (
    "#n/a #div/0! #value! #null! #num! #ref! #name? #spill! #calc! #field! #blocked! #connect! #busy! "
    "#unknown! #getting_data #python! #external! #error!"
)
MISSING = {"", *_WORDS.split(), *_ERRORS.split()}
# The commonest of those, exactly as they are written, for Arrow to match.
USUAL_GAPS = ["", "NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "#N/A", ".", "-", "?"]
# A number that does not show whether a point is a decimal sign.
MAYBE_THOUSANDS = re.compile(r"[-+]?(?:[1-9]\d{0,2}\.\d{3}|\d*)")
# Among numbers these mean that a value is missing. In a text column they are levels.
MISSING_AMONG_NUMBERS = {"none", "nil", "missing", "unknown", "not available", ":"}
NO_AND_YES = [("no", "yes"), ("n", "y"), ("false", "true"), ("f", "t")]

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_TIME = r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[-+]\d\d:?\d\d)?"
DATE = (
    rf"(?:[a-z]+,? )?(?:\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d){{1,2}}|\d{{4}}[-/][01]\d"
    rf"|(?:\d\d?(?:st|nd|rd|th|\.)?[- ]?)?{_MONTH}[- ]?(?:\d\d?(?:st|nd|rd|th)?,? )?\d{{2,4}})"
    rf"(?:,?[t ]{_TIME})?|{_TIME}"
)
ID_NAME = re.compile(
    r"(?i:(.*[ _.-])?(id|uuid|identifier)|id[ _.-].*|p?id|idx|#|row[ _.]?(names?|num(ber)?|no)|index|"
    r"unnamed: \d+|__index_level_\d+__)|.*[a-z](Id|ID)"
)
# Such a column is an identifier even if its values repeat.
ID_SUFFIX = re.compile(r"(?i:(^|[ _.-])id)$|[a-z](Id|ID)$")
SAVED_INDEX = re.compile(r"(?i:unnamed: 0|__index_level_\d+__)")
DATE_NAME = re.compile(r"(?i:(\b|_)(date|timestamp)(\b|_))|[a-z]Date\b")
# A number with a limit before it, or a flag after it.
QUALIFIED = re.compile(r"[<>≤≥~]=? ?[-+]?[\d.,]+|[-+]?[\d.,]*\d ?(?:[*†‡]+|[(\[]?[^\W\d]{1,3}[)\]]?)")
# A number, or Eurostat's colon for a missing one, with a flag after it. Both Python and Arrow read this.
FLAGGED = r"^\s*(?P<value>[-+]?[\d.,]*\d|:)\s*(?P<flag>[*†‡]+|[(\[]?[A-Za-z]{1,3}[)\]]?)\s*$"
# The weights of well-known surveys, and usual names for others. A bare "weight" is more often a body's.
WEIGHT_NAME = re.compile(
    r"(?i)wt(mec|int|saf|dr|fin|ss|fa)\w*|(\w+[ _.-])?(sampl(e|ing)|survey|svy|design|case|person|"
    r"household|hh|final|analysis|prob(ability)?|post[ _.-]?strat\w*)[ _.-]?(weight|wgt|wt)s?([ _.-]?\d+)?|"
    r"[pfad]w(eigh|g)?t\d*|perwt|fnlwgt|pwgtp|wgtp|pspwght|anweight|_?llcpwt|ipt?w|weights"
)
