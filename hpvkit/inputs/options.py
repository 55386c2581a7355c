"""Each option, declared once.

The commands' flags, a scenario file's keys and the template's comments are made from this. Tests hold the notebooks'
parameters and book/commands.md to it. It loads no library, so that `hpvkit --help` is quick.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from hpvkit import checks
from hpvkit.inputs.option_kinds import FileName, Flag, Kind, Money, OneOf, Pairs, Share, Text, Whole, Word


@dataclass(frozen=True)
class Option:
    """`unset` says in words what happens where there is no default.

    `field`, its name in `Costs`, and `flag` are given only where they do not follow from the option's name.
    """

    kind: Kind
    help: str
    default: Any = None  # of the type that `kind` reads
    unset: str = ""
    field: str = ""
    flag: str = ""

    @property
    def meaning(self) -> str:
        return f"{self.help}: {self.kind.limits}" if self.kind.limits else self.help

    @property
    def usual(self) -> str:
        """The default, in words."""
        return self.unset if self.default is None else "off" if self.default is False else str(self.default)


AGE = Whole(9, 45, "AGE")
RATE = Share(0.25, "RATE")
OWN = "the country's"

# The arguments of `Vaccination`, and a scenario file's section `vaccination`.
PROGRAMME = {
    "vaccine": Option(Word("NAME"), "The vaccine: 2v, 4v or 9v", "2v"),
    "age": Option(AGE, "Age at vaccination", 10),
    "coverage": Option(Share(), "Share of girls who get the whole course", 0.8),
    "efficacy": Option(Share(), "Protection against the vaccine's types", 1),
    "doses": Option(Whole(1, 3), "Doses per girl, for the cost alone", 2),
    "years": Option(Text("RANGE"), "Years of vaccination, such as 2021-2120", "2026-2035"),
    "catch_up_to": Option(AGE, "Oldest age vaccinated in the first year", unset="no catch-up"),
    "cross_protection": Option(Flag(), "Count partial protection against related types", False),
}
# Changes to the country's `Costs`.
COSTS = {
    "price": Option(Money(), "Price of a dose", unset=OWN, field="vaccine_price"),
    "delivery_cost": Option(Money(), "Cost of delivering a dose", unset=OWN),
    "treatment_cost": Option(Money(), "Cost of treating a cancer", unset=OWN),
    "wastage": Option(Share(0.9), "Share of the doses bought that are not given", unset=OWN),
}
# Fields of `Scenario`, and a scenario file's sections `valuation` and `report`.
VALUATION = {
    "discount": Option(RATE, "Yearly discount rate", 0.03),
    "health_discount": Option(RATE, "A separate rate for health", unset="the discount rate"),
    "threshold": Option(Money(positive=True), "What averting a DALY is worth", unset=OWN),
    "budget": Option(Money(), "The most extra spending a year that a plan may ask for", unset="no limit"),
}
REPORTING = {
    "title": Option(Text(), "The page's title", unset="made from the place's name"),
    "draws": Option(Whole(100, 100_000), "Draws for the uncertainty intervals", 2000),
    "seed": Option(Whole(0, 2**32 - 1), "Seed of the random draws", 1),
    "dynamic": Option(Flag(), "Add herd effects, elimination and screening", False),
}
# The arguments of `country`.
WORLD = {
    "edition": Option(OneOf((2020, 2024), "YEAR"), "Edition of the world data", 2020),
    "globocan": Option(OneOf((2018, 2020), "YEAR"), "Year of the 2020 edition's cancer rates", 2020),
    "life_table": Option(OneOf(("un", "who")), "Whose life table", "un"),
}
FILES = {
    "burden": Option(FileName(), "Your cancer rates by age, as CSV or Excel"),
    "schedule": Option(FileName(), "Your coverage by year and age, as CSV or Excel"),
    "scenario": Option(FileName(), "A scenario file, in place of a country"),
}
# How to read a user's table, where its headings do not say.
HINTS = {
    "columns": Option(Pairs("ROLE=HEADING"), "Which column is which, such as age='Age group'", flag="--column"),
    "units": Option(Pairs("ROLE=UNIT"), "A column's unit, such as incidence='per 1000'", flag="--unit"),
    "where": Option(Pairs("HEADING=VALUE"), "Read only some rows, such as Scenario='Base case'"),
}
DECLARED = PROGRAMME | COSTS | VALUATION | REPORTING | WORLD | FILES | HINTS


def flag_of(name: str) -> str:
    """An option's name on the command line."""
    return DECLARED[name].flag or f"--{name.replace('_', '-')}"


class OptionSet:
    """The options that one command takes, with any defaults of its own.

    >>> options = OptionSet(["price", *VALUATION], discount=0.05).read({"price": "4,50"})
    >>> dict(options), options.default("discount")
    ({'price': 4.5}, 0.05)
    """

    def __init__(self, names: Collection[str], **defaults: str | float) -> None:
        self.declared = {name: DECLARED[name] for name in names}
        self.declared |= {name: replace(self.declared[name], default=value) for name, value in defaults.items()}

    def read(self, given: Mapping[str, object]) -> "Options":
        """Check what a user gave. None means the default."""
        values = {name: value for name, value in given.items() if value is not None}
        checks.known_keys("A scenario", values, self.declared)
        return Options({name: self.declared[name].kind.read(name, value) for name, value in values.items()}, self)

    def among(self, variables: Mapping[str, object]) -> "Options":
        """Read a notebook's parameters from its `globals()`. A copy made before an option existed still runs."""
        return self.read({name: variables.get(name) for name in self.declared})


@dataclass(frozen=True)
class Options(Mapping[str, Any]):
    """What a user gave, checked. The defaults stay apart, because a scenario file comes between the two."""

    given: Mapping[str, Any]
    taken: OptionSet

    def __getitem__(self, name: str) -> Any:
        return self.given[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.given)

    def __len__(self) -> int:
        return len(self.given)

    def settled(self, name: str) -> Any:
        """What was given, or else the default."""
        return self.get(name, self.default(name))

    def default(self, name: str) -> Any:
        """The command's own default, or else the usual one."""
        return self.taken.declared.get(name, DECLARED[name]).default


# Each command's options, under its name.
PLAN = OptionSet([*VALUATION, *COSTS, "title", "edition", "burden", "scenario", *HINTS], edition=2024)
REPORT = OptionSet([name for name in DECLARED if name != "budget"])
IMPACT = OptionSet(
    [*PROGRAMME, *COSTS, "discount", "health_discount", *WORLD, *FILES, *HINTS], years="2026", discount=0
)
TEMPLATE = OptionSet([*WORLD, "burden", "schedule", *HINTS])
ICER = OptionSet(HINTS)
DATA = OptionSet(["edition"])
