"""Numbers and age bands as people type them and spreadsheets save them."""

import datetime
import math
import re
import unicodedata
from typing import NamedTuple

from hpvkit.ages import OLDEST
from hpvkit.inputs.own.sheets import Percentage

CODES = "USD|EUR|GBP|INR|UGX|KES|TZS|NGN|ZAR|LAK|VND|CNY|JPY|BRL|CAD|AUD|CHF|TWD|XOF|XAF|IDR|THB|PHP|BDT|ETB|Rs\\.?|kr"
CURRENCY = re.compile(rf"(?:[A-Za-z]{{1,3}}\.? ?)?\$(?: ?US)?|[€£¥₹₦₭₫₩₱฿]|{CODES}")
DASHES = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012–—\u2015−", "-") | dict.fromkeys("\u200b\u200e\u200f\ufeff\u2060", "")
)
LONGEST = 200  # characters in a number, a band or a heading
# The bands that Excel takes for dates, and the months that they land in, in several languages.
DATE_BANDS = ((10, 14), (5, 9), (1, 4))
MONTHS = {"jan|ene|gen": 1, "a[pbv]r": 4, "ma[iygj]|mei": 5, "se[pt]": 9, "o[ckut]t": 10}
# The words of a band in French, Spanish and Portuguese, and in code.
AGE_WORDS = {
    r"\b(ans?|a[nñ]os?|[aâ]ges?|edad|idade)\b|(?<=\d)ans\b|^de\b": "",
    r"\b(et|ou|y|o|e) (plus|m[aá]s|mais|\+)|\b(and|or) (up|more|\+)": "+",
    r"\b(moins|menos|menor|menores) (de|que)\b|\bless than": "<",
    r"\b(plus|m[aá]s|mais|mayor|mayores) de\b|^over\b": ">",
    r"(?<=\d)( *[aà] *|_)(?=\d)": "-",
}


def tidy(cell: object) -> str:
    """A cell as plain text, with ordinary spaces, digits and dashes."""
    text = str(cell)
    return " ".join((text if text.isascii() else unicodedata.normalize("NFKC", text).translate(DASHES)).split())


def as_name(cell: object) -> str:
    """A name as typed, less the differences that nobody can see, which would make one name two."""
    text = re.sub(r"[\x00-\x1f\x7f-\xa0\u2028\u2029\u202f\ud800-\udfff\ufffe\uffff]", " ", str(cell))
    return unicodedata.normalize("NFC", text).strip(" \u200b\ufeff")


def _pattern(mark: str, grouping: str) -> re.Pattern[str]:
    group = f"[{grouping} '’]"
    # As in 1,234,567 or 12,34,567.
    whole = rf"(?:[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}|\d+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d{{1,3}})?", re.ASCII)


PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


class Reading(NamedTuple):
    """A cell's value under each decimal mark that fits it. "1,234" has two; "1,5" has one; "n/a" has none."""

    values: dict[str, float]
    percent: bool = False
    currency: str = ""


def read_number(cell: object) -> Reading:
    """Read a number with any thousands separator, currency or percent sign.

    >>> read_number("€ 1.234,5").values, read_number("1,234").values, read_number("(80%)").values["."]
    ({',': 1234.5}, {'.': 1234.0, ',': 1.234}, -0.8)
    """
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return Reading(dict.fromkeys(PATTERNS, float(cell)), isinstance(cell, Percentage))
    if len(text := tidy(cell).removeprefix("'")) > LONGEST:
        return Reading({})
    signs = CURRENCY.findall(text)
    text = CURRENCY.sub("", text, count=1).strip()
    if text.startswith("(") and text.endswith(")"):  # an accountant's minus
        text = f"-{text[1:-1].strip()}"
    elif text.endswith("-"):  # as some accounting programs write it
        text = f"-{text[:-1]}"
    percent = text.endswith("%")
    text = text.removesuffix("%").strip().replace("- ", "-")
    values = {}
    for mark, pattern in PATTERNS.items():
        if pattern.fullmatch(text):
            value = float(re.sub(rf"[^\deE+{mark}-]", "", text).replace(",", ".")) / (100 if percent else 1)
            if math.isfinite(value):
                values[mark] = value
    return Reading(values, percent, signs[0] if signs else "")


def read_ages(cell: object) -> tuple[int, int] | None:
    """The first and last age of a single age or a band, or None if it is neither.

    >>> [read_ages(band) for band in ("15–39", "75+", "<15", "Oct-14", 7.0)]
    [(15, 39), (75, 100), (0, 14), (10, 14), (7, 7)]
    """
    if len(tidy(cell)) > LONGEST:
        return None
    text = tidy(cell).lower()
    for words, sign in AGE_WORDS.items():
        text = re.sub(words, sign, text)
    text = re.sub(r"\b(aged|years?|yrs?|old)\b|(?<=\d)(years?|yrs?|y)\b|[\s'\"=]+$|^[\s'\"=]+", "", text)
    text = re.sub(r"[.,]0+$", "", text.replace(" ", "").replace("≥", ">=").replace("≤", "<="))
    if match := re.fullmatch(r"(\d{1,3})(?:(?:-|to)(<?)(\d{1,3}))?", text):
        return int(match[1]), int(match[3] or match[1]) - len(match[2] or "")
    if match := re.fullmatch(r"\[(\d{1,3}),(\d{1,3}|inf)\)", text):  # as R's cut() writes it
        return int(match[1]), OLDEST if match[2] == "inf" else int(match[2]) - 1
    if match := re.fullmatch(r"(?:<|under)(=?)(\d{1,3})", text):
        return 0, int(match[2]) - (not match[1])
    if match := re.fullmatch(r"(\d{1,3})(?:\+|plus|(?:and|&|or)(?:over|above|older))|>=(\d{1,3})|>(\d{1,3})", text):
        first = int(match[1] or match[2] or int(match[3]) + 1)
        return first, max(first, OLDEST)
    return _band_from_date(text)


def _band_from_date(text: str) -> tuple[int, int] | None:
    if re.fullmatch(r"[345]\d{4}", text):  # the date's serial number
        text = str(datetime.date(1899, 12, 30) + datetime.timedelta(int(text)))
    text = re.sub(r"t?00:00(:00)?$", "", text)
    numbers = [int(part) for part in re.findall(r"\d+", text)]
    word = re.sub(r"[\d/.-]", "", text)
    months = [month for spelling, month in MONTHS.items() if re.match(spelling, word)]
    if (word and not months) or len(numbers) + len(months) < (2 if months else 3):
        return None
    parts = {number % 100 for number in numbers} | set(months)
    return next((band for band in DATE_BANDS if parts >= set(band)), None)
