"""Where each input comes from, and which inputs are the user's."""

import re
from typing import NamedTuple


class Source(NamedTuple):
    """Where an input comes from. The text is for a reader; the code asks only the other fields."""

    text: str
    fallback: bool = False  # it stands in for data that this place lacks
    yours: bool = False  # the user gave it, or changed it
    doubtful: bool = False  # it is so far from the default that its unit may be wrong
    gavi: bool = False  # a price for Gavi's countries
    globocan: bool = False  # IARC's own estimate for this country


YOURS = Source("Supplied by the user", yours=True)
DERIVED_PREVALENCE = Source("Derived from incidence and mortality", True)
CHECK_UNIT = "CHECK THE UNIT"
KEPT_INTERVALS = Source("The relative width of the default rates' intervals, applied to your rates", True)


def yours(detail: str, doubt: str = "") -> Source:
    return Source(f"{YOURS.text}: {detail}{doubt}", yours=True, doubtful=bool(doubt))


def as_stored(text: str, fallback: bool = False) -> Source:
    """A source that a template copied. Scenario files of versions 1 and 2 keep only its words and `fallback`."""
    return Source(
        text,
        fallback,
        yours=text.startswith(YOURS.text),
        doubtful=CHECK_UNIT in text,
        gavi="Gavi" in text,
        globocan=bool(re.match(r"GLOBOCAN \d+ \(IARC\)($|[,;])", text)),
    )
