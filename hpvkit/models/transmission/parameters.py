"""A model's parameters: a design from data/, a country, and named multipliers on the design's values."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hpvkit import checks
from hpvkit.ages import AGES, Array
from hpvkit.checks import InputError
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Screening
from hpvkit.models.design import THREE_STAGES, CancerStates, Design, HivEffects, Move, Rate
from hpvkit.models.protection import OneDose

# The count axis. Of the moves of lesions only the onset of cancer is counted; those of cancers have four counts.
ONSET = 0
COUNTS = 4
FOUND_LOCAL, FOUND_LATER, FOUND_AT_DEATH, DIED_DIAGNOSED = range(COUNTS)
UNCOUNTED = -1
FINDINGS = ("infection", "lesion")
NO_FINDING = -1
GENOTYPED = ("16", "18")  # the types that a test can tell from the rest

BEHAVIOUR = ("infection", "exposure", "early_partners", "late_partners", "immunity", "spread", "same_age", "same_class")
RAMP = ((AGES - 15) / 50).clip(0, 1)
FASTEST = 3.0  # a year. A search may try any rate, and a chance in one step must stay under 1
RARE_HIV = 0.01  # where no age ever has more, women with HIV are not followed apart


class Method(NamedTuple):
    """How a table is solved.

    If screening does not slow the spread of HPV, a run has two stages: infections spread with no screening, and are
    then followed to cancer. The first stage runs the whole table too, because women with lesions are infectious, but
    its cancers are not used. If screening does slow the spread, lesions are followed while HPV spreads, in one stage.
    """

    spread_feels_screening: bool
    lesions_from_spread: bool
    tests_every_step: bool  # or else a year's tests all come in its first step, which is quicker
    follows_hiv: bool  # only the second stage has strata


TWO_STAGES = Method(spread_feels_screening=False, lesions_from_spread=False, tests_every_step=False, follows_hiv=True)
ONE_STAGE = Method(spread_feels_screening=True, lesions_from_spread=True, tests_every_step=True, follows_hiv=False)


class Table(NamedTuple):
    """Moves between states, as the engine runs them."""

    source: np.ndarray  # [move]: the state that it leaves
    target: np.ndarray  # [move]: the state that it enters
    tally: np.ndarray  # [move]: the count that it adds to, or UNCOUNTED
    chances: Array  # [move, age]: in one step


class HpvType(NamedTuple):
    """One HPV type, or several that are treated as one."""

    name: str
    prevalence: float  # of the state `INFECTED`, among women aged 15 to 49; it sets the transmissibility
    moves: Table
    with_hiv: Array  # [treatment, move, age]: the moves' chances in women with HIV
    clearance: Array  # [age]: a man's chance in one step
    immunity: Array  # [sex]: the fall in risk after clearing it
    warts: float  # for each infection
    genotyped: bool


@dataclass(frozen=True, eq=False, repr=False)
class Parameters:
    """All that defines a dynamic model. `screening` is today's; past vaccination and HIV are the country's.

    `multipliers` scale the design's values. Each is named for a kind: one of `BEHAVIOUR`, or one in a move's `times`.
    The kind alone applies everywhere; "progression 16+18" applies to some types, or "all"; and "invasion at 30" is a
    knot of a smooth curve by age. A lesion's moves take all three forms. "exposure" takes only knots, "infection" takes
    no knots, a cancer's moves take no types, and the other kinds take only the first form. Any other form does nothing.

    `steps` replaces the design's number in a year.
    """

    country: Country
    design: Design
    multipliers: Mapping[str, float] = field(default_factory=dict)
    screening: Screening | None = None
    steps: int = 0
    one_dose: OneDose | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "steps", checks.whole("steps", self.steps or self.design["steps"], 4, 365))
        moves = self.design["moves"] + self.design["cancer_moves"]
        kinds = {*BEHAVIOUR, *(kind for move in moves for kind in move.get("times", []))}
        for name, value in self.multipliers.items():
            checks.positive(name, value)
            kind, _, where = name.partition(" ")
            by_type = set(where.split("+")) <= {"", "all", *self.design["types"]}
            if kind not in kinds or not (by_type or re.fullmatch(r"at \d+", where)):
                raise InputError(f"The model has no multiplier called {name!r}.")

    @property
    def method(self) -> Method:
        return ONE_STAGE if self.design["screening_slows_spread"] else TWO_STAGES

    @cached_property
    def strata(self) -> int:
        """2 if women with HIV are followed apart, and otherwise 1."""
        hiv = self.country.hiv
        return 2 if "hiv" in self.design and self.method.follows_hiv and hiv and hiv.prevalence.max() > RARE_HIV else 1

    @property
    def states(self) -> list[str]:
        """A woman's states for one type."""
        return ["susceptible", *self.design["states"], "immune", "cancer"]

    @property
    def cancer(self) -> CancerStates:
        return self.design.get("cancer_states", THREE_STAGES)

    @property
    def cancer_states(self) -> list[str]:
        """A cancer's states, from the one in which it begins."""
        return [*self.cancer["hidden"], *self.cancer["diagnosed"], self.cancer["cured"], self.cancer["dead"]]

    def times(self, kind: str, hpv_type: str = "") -> float:
        """The product of the multipliers of one kind that apply to a type at every age."""
        given = self._by_kind.get(kind, ())
        return math.prod(value for where, value in given if where in ("", "all") or hpv_type in where.split("+"))

    def odds_times(self, kind: str, share: float) -> float:
        """A share p whose odds are multiplied by m, so that it stays between 0 and 1: p m / (p m + 1 - p)."""
        return share * self.times(kind) / (share * self.times(kind) + 1 - share)

    def curve(self, kind: str) -> Array:
        """A multiplier [age] that is straight between its knots on a log scale, and level beyond them."""
        knots = sorted((int(where[3:]), value) for where, value in self._by_kind.get(kind, ()) if where[:3] == "at ")
        ages, values = zip(*knots or [(0, 1.0)], strict=True)
        return np.exp(np.interp(AGES, ages, np.log(values)))

    @cached_property
    def _by_kind(self) -> dict[str, list[tuple[str, float]]]:
        found: dict[str, list[tuple[str, float]]] = {}
        for name, value in self.multipliers.items():
            kind, _, where = name.partition(" ")
            found.setdefault(kind, []).append((where, value))
        return found

    def types(self) -> dict[str, HpvType]:
        """Each type's own table of moves, from infection to clearance or cancer."""
        design = self.design
        moves = design["moves"]
        pairs = [(move["source"], move["target"]) for move in moves]
        source, target = _places(pairs, self.states)
        tally = np.array([ONSET if move["target"] == "cancer" else UNCOUNTED for move in moves])
        hiv = [design["hiv"]["untreated"], design["hiv"]["treated"]] if self.strata == 2 else []
        effects = np.array([np.ones(len(moves)), *(_hiv_effect(moves, each) for each in hiv)])[:, :, None]
        rates = self._rates(moves, {name: given["like"] for name, given in design["types"].items()})
        by_type = self._per_step(effects * rates[:, None], source)  # [type, no HIV and then treatment, move, age]
        types = {}
        for (name, given), chances in zip(design["types"].items(), by_type, strict=True):
            immunity = self.odds_times("immunity", design["immunity"][given["like"]])
            types[name] = HpvType(
                name=name,
                prevalence=given["prevalence"] * self.times("infection", name),
                moves=Table(source, target, tally, chances[0]),
                with_hiv=chances[1:],
                clearance=self._male_clearance(pairs, chances[0]),
                immunity=np.array([immunity, immunity * design["male_immunity"]]),
                warts=given.get("warts", 0.0),
                genotyped=name in GENOTYPED,
            )
        return types

    def _male_clearance(self, pairs: list[tuple[str, str]], chances: Array) -> Array:
        """A man's chance [age]: the design's x the multiplier "clearance", or else a woman's from her first state."""
        if (rate := self.design.get("male_clearance")) is not None:
            return np.full(len(AGES), min(rate * self.times("clearance"), FASTEST) / self.steps)
        if (clearing := (self.states[1], "immune")) not in pairs:
            raise InputError(f"The design needs male_clearance, since it has no move from {clearing[0]} to immune.")
        return chances[pairs.index(clearing)]

    def cancer_moves(self) -> Table:
        """A cancer's moves. They are the same for every type, so we ask for the rates of one type with no name."""
        moves = self.design["cancer_moves"]
        table = self._cancer_table([(move["source"], move["target"]) for move in moves])
        return table._replace(chances=self._per_step(self._rates(moves, {"": ""})[0], table.source))

    @cached_property
    def cancer_detection(self) -> Table:
        """The moves that a test can cause: a hidden cancer is diagnosed at the same stage."""
        return self._cancer_table(list(zip(self.cancer["hidden"], self.cancer["diagnosed"], strict=True)))

    def _cancer_table(self, pairs: Sequence[tuple[str, str]]) -> Table:
        tally = np.array([_cancer_count(self.cancer, *pair) for pair in pairs])
        return Table(*_places(pairs, self.cancer_states), tally, np.zeros((len(pairs), len(AGES))))

    def _rates(self, moves: Sequence[Move], like: Mapping[str, str]) -> Array:
        """Yearly rates [type, move, age]. `like` says which of the table's rates each type takes.

        rate = (rate at 15 + (rate at 65 - rate at 15) x RAMP) x the move's multipliers for that type and age
        """
        ends = {name: [_ends(move["rate"], name) for move in moves] for name in set(like.values())}
        young, old = np.array([ends[name] for name in like.values()]).transpose(2, 0, 1)[..., None]
        rates = young + (old - young) * RAMP
        for row, move in enumerate(moves):
            for kind in move.get("times", []):
                rates[:, row] *= np.outer([self.times(kind, name) for name in like], self.curve(kind))
        return rates

    def _per_step(self, rates: Array, source: np.ndarray) -> Array:
        """Chance [..., move, age] = min(rate, FASTEST) / steps, so the mean time in a state is the same at any step.

        Where the chances of leaving a state add up to more than 1, they are scaled down to just under 1, so
        that rounding cannot make a share negative.
        """
        chances = np.minimum(rates, FASTEST) / self.steps
        leaving = (source[:, None] == source) @ chances  # for each move, the sum over all the moves from its source
        return chances / np.maximum(leaving * (1 + 1e-12), 1)


def _cancer_count(cancer: CancerStates, source: str, target: str) -> int:
    """The count that a cancer's move adds to. One that leaves the hidden states is a case."""
    if source not in cancer["hidden"]:
        return DIED_DIAGNOSED if target == cancer["dead"] else UNCOUNTED
    if target in cancer["hidden"]:
        return UNCOUNTED
    return {cancer["diagnosed"][0]: FOUND_LOCAL, cancer["dead"]: FOUND_AT_DEATH}.get(target, FOUND_LATER)


def _places(pairs: Sequence[tuple[str, str]], states: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
    """The source [move] and the target [move] of each pair of names, as places among `states`."""
    # The kernel does not check that it stays inside its arrays.
    for name in set().union(*pairs):
        checks.choice("A move's state", name, states)
    source, target = np.array([(states.index(source), states.index(target)) for source, target in pairs]).T
    return source.copy(), target.copy()


def _ends(rate: Rate | dict[str, Rate], like: str) -> tuple[float, float]:
    """A rate at 15 and at 65."""
    chosen = rate[like] if isinstance(rate, dict) else rate
    young, old = chosen if isinstance(chosen, list) else [chosen] * 2
    return float(young), float(old)


def _hiv_effect(moves: Sequence[Move], effects: HivEffects) -> list[float]:
    return [effects[move["hiv"]] if "hiv" in move else 1.0 for move in moves]
