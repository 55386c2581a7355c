"""Which inputs are the user's."""

import re

from hpvkit.inputs.setting import YOURS, Source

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
