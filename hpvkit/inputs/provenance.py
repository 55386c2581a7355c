"""Where each input comes from, and which inputs are the user's."""

from typing import NamedTuple


class Source(NamedTuple):
    """Where an input comes from. The text is for a reader; the code asks only the other fields."""

    text: str
    fallback: bool = False  # it stands in for data that this place lacks
    yours: bool = False  # the user gave it, or changed it
    doubtful: bool = False  # it is so far from the default that its unit may be wrong
    gavi: bool = False  # a price for Gavi's countries
    globocan: bool = False  # IARC's own estimate for this country
    derived: bool = False  # it is worked out from other inputs, and follows a change in them

    @property
    def marks(self) -> list[str]:
        return [mark for mark in MARKS if getattr(self, mark)]


MARKS = ("yours", "doubtful", "gavi", "globocan", "derived")
YOURS = Source("Supplied by the user", yours=True)
DERIVED_PREVALENCE = Source("Derived from incidence and mortality", True, derived=True)
KEPT_INTERVALS = Source("The relative width of the default rates' intervals, applied to your rates", True)


def yours(detail: str, doubt: str = "") -> Source:
    return Source(f"{YOURS.text}: {detail}{doubt}", yours=True, doubtful=bool(doubt))
