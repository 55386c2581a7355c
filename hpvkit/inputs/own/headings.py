"""Understand a heading whole: its quantity, unit, scale, period and direction."""

import math
import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from hpvkit.inputs.own.cells import LONGEST, tidy
from hpvkit.inputs.own.vocabulary import BRACKETS, Term, section, terms

RATE_OF = {"cases": "incidence", "deaths": "mortality", "prevalent": "prevalence"}
COUNT_OF = {rate: count for count, rate in RATE_OF.items()}
HARMS = {"dalys", "years_lost", *RATE_OF, *COUNT_OF}
PEOPLE = {Term("quantity", "population"), Term("quantity", "person_years"), Term("mark", "women")}
# What a heading holds if it has one of these marks and no quantity, as in "Crude rate" or "Women".
ALONE = {"rate": "value", "women": "population", "count": "value", "total": "value", "name": "name"}
YEARS = re.compile(r"(?<!\d)((?:19|20)\d\d) ?(?:-|_|to|à|a|/(?=\d{4})) ?((?:19|20)?\d\d)(?!\d)")
DURATION = re.compile(r"(?<![\d<>-])(\d{1,3})[ _-]?(?:years?|yrs?|ans|años|anos)\b", re.I)
# Ways of writing a scale, each turned into plain words.
SPELLINGS = {
    r"(?:10\^|(?<![a-z\d])1e\+?0?|(?<=per )10)([3-9])(?!\d)": lambda m: str(10 ** int(m[1])),
    r"(?<![\d.,])(\d{1,3})((?:[,. '_]\d{3})+)(?!\d)": lambda m: re.sub(r"\D", "", m[0]),
    r"\b100'?s\b": lambda _: " hundreds ",
    r"(?<!\d)(000|000[, ]?000)(?!\d)|\b1(000|000000)'?s\b": lambda m: " million " if m[0].count("0") > 3 else " k ",
    r"\b(?:pour|p\.) ?(?=\d|mille)": lambda _: " per ",
    r"\bcohorte? (?:of|de) ?(?=\d)": lambda _: " per ",
    r"\bn ?= ?\d+": lambda _: " ",
    r"\b0 ?(?:-|to) ?1(00)?\b": lambda m: " percent " if m[1] else " fraction ",
    r"(?<![a-z])x ?(?=\d|mil|thous)": lambda _: " ",
    r"‰": lambda _: " per 1000 ",
    r"\d+(?:[.,]\d+)? ?%": lambda _: " ",  # a discount rate, or an interval's width
    r"#": lambda _: " number ",
}


@dataclass(frozen=True)
class Heading:
    """What a heading says. None stands for what it leaves unsaid."""

    text: str = field(compare=False)
    quantity: str = ""  # empty unless every word outside brackets is understood
    mentioned: frozenset[str] = frozenset()  # every quantity that it names
    marks: frozenset[str] = frozenset()
    scale: float | None = None  # a cell of 1 stands for this much
    per: float | None = None  # among this many people
    years: int | None = None  # the length of its period
    year: int | None = None
    unknown: tuple[str, ...] = ()
    plain: bool = False  # nothing outside brackets qualifies the quantity

    def has(self, *marks: str) -> bool:
        return not self.marks.isdisjoint(marks)

    @property
    def less_is_better(self) -> bool:
        if self.has("more_is_better", "less_is_better"):
            return self.has("less_is_better")
        turned = self.has("averted", "gained") or "fall" in self.mentioned
        return (self.has("lost") or bool(self.mentioned & HARMS)) and not turned

    def in_unit(self, unit: "Heading") -> "Heading":
        """This heading, with whatever `unit` says in place of what it said itself."""
        said = {name: value for name in ("scale", "per", "years", "year") if (value := getattr(unit, name))}
        marks = self.marks - ({"percent", "fraction"} if unit.has("percent", "fraction") else set())
        marks -= {"yearly", "mean"} if unit.years else set()
        quantity = "person_years" if unit.quantity == "person_years" else self.quantity
        return replace(self, quantity=quantity, marks=marks | unit.marks, **said)


def heading_text(cell: object) -> str:
    """A cell as plain text. A raised 5 is spelt out first, or 10⁵ would become 105."""
    return tidy(str(cell)[:LONGEST].replace("10⁵", "10^5"))


@lru_cache(maxsize=10_000)
def parse(heading: str) -> Heading:
    """Read a heading. A word that is not understood is passed over only in brackets, or after "per".

    >>> cost = parse("Coût total (milliers de FCFA) pour 1 000 femmes")
    >>> cost.quantity, cost.scale, cost.per
    ('cost', 1000.0, 1000.0)
    >>> [parse(text).quantity for text in ("Incidence (number)", "Death rate", "Vaccine cost", "Cost of screening")]
    ['cases', 'mortality', '', '']
    >>> parse("Cost per DALY averted").has("ratio"), parse("Cases, 2015-19").years
    (True, 5)
    """
    shown = tidy(heading[:LONGEST])
    if not shown or re.fullmatch(r"Unnamed: \d+|\.\.\.\d+", shown):
        return Heading(shown, "blank")
    if shown.lower() in ("c", "e"):
        return Heading(shown, shown.lower(), frozenset({shown.lower()}), plain=True)
    text = section("abbreviations").get(re.sub(r"\s", "_", shown.lower()), heading_text(heading))
    text, years = _without_period(text)
    for spelling, plainly in SPELLINGS.items():
        text = re.sub(spelling, plainly, text, flags=re.I)
    main, *asides = (_Part(part) for part in [BRACKETS.sub(" ", text), *BRACKETS.findall(text)])
    parts = [main, *asides]

    marks = frozenset().union(*(part.marks for part in parts))
    mentioned = frozenset().union(*(part.quantities for part in parts))
    per = next((part.per for part in parts if part.per), None)
    scales = [scale for part in parts for scale in part.scales]
    quantity = "" if main.puzzling else _quantity(mentioned, marks, per) or _quantity(main.quantities, marks, per)
    if any(part.counts_people for part in parts) and quantity not in ("population", "person_years", "target"):
        per = scales.pop()
    return Heading(
        shown,
        quantity,
        mentioned,
        marks,
        math.prod(scales) if scales else None,
        per,
        years,
        next((part.year for part in parts if part.year), None),
        tuple(word for part in parts for word in part.unknown),
        len(main.quantities) == 1 and main.marks <= {"total", "averted", "rate", "women"},
    )


def _without_period(text: str) -> tuple[str, int | None]:
    if match := YEARS.search(text):
        return YEARS.sub(" ", text), (int(match[2]) - int(match[1])) % 100 + 1
    if match := DURATION.search(text):
        return DURATION.sub(" ", text), int(match[1])
    return text, None


class _Part:
    """The terms of a heading's main text, or of one pair of its brackets, sorted by kind."""

    def __init__(self, text: str) -> None:
        self.quantities: set[str] = set()
        self.marks: set[str] = set()
        self.scales: list[float] = []
        self.per: float | None = None
        self.year: int | None = None
        self.unknown: list[str] = []
        self.puzzling = False
        self.counts_people = False  # as in "1,000 women"
        every = terms(text)
        left = list(every)
        after_per = False
        while left:
            kind, value = left.pop(0)
            if kind == "per":
                self._denominator(left)
                after_per = True
            elif kind == "quantity" and not after_per:
                self.quantities.add(value)
            elif kind == "mark":
                self.marks.add(value)
            elif kind == "scale":
                self.scales.append(float(value))
            elif kind == "number" and _is_scale(value, every, left):
                self.scales.append(float(value))
                self.counts_people = bool(left) and left[0] in PEOPLE
            elif kind == "number" and re.fullmatch(r"(19|20)\d\d", value):
                self.year = int(value)
            elif kind == "currency":
                self.marks.add("money")
            elif kind in ("word", "number"):
                self.unknown.append(value)
                self.puzzling |= not after_per

    def _denominator(self, left: list[Term]) -> None:
        """Take what follows "per": so many people, a year, or something else, which makes a ratio."""
        sizes = []
        while left and left[0].kind in ("number", "scale"):
            sizes.append(float(left.pop(0).value))
        person = next((term for term in left[:3] if term.kind != "word"), None)  # as in "per vaccinated girl"
        if person in PEOPLE:
            self.per = float(math.prod(sizes))
            del left[: left.index(person) + 1]
        elif sizes and not (left and left[0].kind in ("quantity", "currency") and left[0].value != "year"):
            self.per = math.prod(sizes)
        elif left and left[0] in (Term("quantity", "year"), Term("word", "annum")):
            self.marks.add("yearly")
            left.pop(0)
        elif left and left[0] != Term("word", "cohort"):
            self.marks.add("ratio")


def _is_scale(number: str, every: list[Term], following: list[Term]) -> bool:
    """Whether a bare number is a scale, as in "US$ 1,000", and no count of something else, as in "1,000 draws"."""
    alone = not any(kind == "word" or (kind == "number" and len(text) != 4 and text != number) for kind, text in every)
    of_nothing = not following or following[0].kind != "quantity" or following[0] in PEOPLE
    return bool(re.fullmatch("1000+", number)) and alone and of_nothing


def _quantity(named: frozenset[str] | set[str], marks: frozenset[str], per: float | None) -> str:
    """The one quantity that absorbs the others, as a rate or a count if the heading says which."""
    if not named:
        return "value" if per else next((quantity for mark, quantity in ALONE.items() if mark in marks), "")
    absorbs = {name: set(section("quantities")[name].get("absorbs", "").split()) for name in sorted(named)}
    quantity = next((name for name, others in absorbs.items() if named - {name} <= others), "")
    if quantity == "age" and (ends := marks & {"first", "lower", "last", "upper"}):
        return "age_first" if ends & {"first", "lower"} else "age_last"
    if quantity == "age" and "rate" in marks:  # as in "Age-adjusted rate"
        return "value"
    if per or "rate" in marks:
        return RATE_OF.get(quantity, quantity)
    return COUNT_OF.get(quantity, quantity) if "count" in marks else quantity
