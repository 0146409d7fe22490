"""How people name outcomes, and the columns that go with them. Text is matched as ``loose`` gives it."""

import re

from solar.reading.names import loose

_EVENTS = (
    "case cases dead death died deceased event failure failed positive pos present disease diseased ill sick "
    "malignant success relapse default fraud churn churned spam abnormal impaired yes progressed progression "
    "recurred recurred/progressed"
)
_NON_EVENTS = "control controls ctrl alive living censored healthy negative neg normal none absent benign no"
EVENTS = set(_EVENTS.split())
NON_EVENTS = set(_NON_EVENTS.split())
NEGATED = re.compile(r"non[- ]?\w.*|(no|not|never|without|did ?n[o'’]?t)[- ].+")
NO_ANSWER = re.compile(
    r"do ?n[o'’]?t know.*|dk|refus\w*|no (answer|response|opinion)|not (sure|applicable|stated|answered)|"
    r"unsure|unknown|missing|prefer not.*|declined"
)


# As in "1:DECEASED".
CODED_LABEL = re.compile(r"(?P<code>\d) ?[:=.)-] ?(?P<word>[^\W\d].*)")
# The name of a flag that is 1 for a censored time. A bare "cens" is as often 1 for an event.
CENSORING = re.compile(r"(.*[ _.-])?(cnsr|censor(ed|ing)?|alive|living|survived)([ _.-]?(flag|ind\w*|\d))?")


def name_in_words(name: object) -> str:
    return loose(re.sub("(?<=[a-z])(?=[A-Z])", " ", str(name)))


def _with_a_word(words: str) -> re.Pattern[str]:
    """For a name that has one of these, alone or set off by anything but a letter."""
    return re.compile(rf"(?<![a-z])(?:{words})(?![a-z])")


DURATION = _with_a_word(
    r"\w*times?|days?|weeks?|months?|years?|duration|surv\w*|follow.?up|tenure|spell|os|pfs|dfs|rfs|stop"
)
STATUS = _with_a_word(
    r"f?u?stat(us)?|event|died|dead|death|cens\w*|delta|fail\w*|relapse\w*|recur\w*|arrest|churn\w*"
)
EXPOSURE = _with_a_word(
    r"expos\w*|offset|(person.?|p)?y(ea)?rs|months|days|time|duration|follow.?up|at.?risk|pop|population|"
    r"holders|service"
)
FREQUENCY = re.compile(r"freq\w*|counts?|n|num(ber)?|cases")
LOGARITHM = re.compile(r"(?<![a-z])(log|ln)|(?<![a-z])offset(?![a-z])")
TRIALS = re.compile(r"(.*[ _.-])?(trials|attempts|tested)|n")
