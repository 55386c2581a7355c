"""What goes into a solver and what comes out. `plain.py` and `kernel.py` take and give the same."""

from typing import NamedTuple, Protocol

import numpy as np

from hpvkit.ages import Array
from hpvkit.models.protection import Protection
from hpvkit.models.rounds import Rounds
from hpvkit.models.transmission.mixing import Mixing
from hpvkit.models.transmission.parameters import Table

# Places among a woman's states. The table's own run from INFECTED, and the last two are immune and cancer.
SUSCEPTIBLE = 0
INFECTED = 1
IMMUNE = -2
CLEARED = 2  # a man's third and last state, after susceptible and infected


class Chain(NamedTuple):
    """A Markov chain: states, the moves between them, and what screening does to them."""

    moves: Table
    with_hiv: Array  # [treatment, move, age]: the moves' chances in women with HIV, or empty if there is one stratum
    screening: Table  # the moves that a test can cause; their chances come from `effects`
    effects: Array  # [phase, stratum, move, age]: the chance of each of those after a test
    findings: np.ndarray  # [state]: what a test could find there, or NO_FINDING
    entry: int  # the state that newcomers enter


class Infection(NamedTuple):
    """How one type passes between the sexes."""

    transmissibility: float  # for each partner; it also absorbs any error in the level of the partner rates
    immunity: Array  # [sex]: the fall in risk after an infection has cleared
    clearance: Array  # [age]: a man's chance in a step


class Spread(NamedTuple):
    """One type's spread, for each person."""

    infections: Array  # [year, group, age]: new ones in women
    infected: Array  # [year, age]: the share of women, at the start of the year
    infections_in_men: Array  # [year, age]
    force: Array  # [year, pool]: the mean force of infection on women in a step
    onset: Array  # [year, group, age]: new cancers. Only a run in one stage uses this and `seen`
    seen: Array  # [year, phase, finding, age]: the share of women who are tested and have that finding


class Strata(NamedTuple):
    """The course of an HIV epidemic."""

    kept: Array  # [year, age]: the share of women with HIV who had it a year ago
    on_treatment: Array  # [year]: the share of them who are treated
    catching: Array  # [year, stratum]: the multiple of the inflow


class Tally(NamedTuple):
    """What `follow` adds its counts to, for each woman."""

    moves: Array  # [year, group, stratum, count, age]
    seen: Array  # [year, phase, stratum, finding, age]: the share of women who are tested and have that finding
    present: Array  # [year, stratum, state, age]: women in each state that has a finding, as the year begins


class Solver(Protocol):
    """The module `kernel`, or `plain`."""

    def spread(
        self, women: Array, men: Array, chain: Chain, hpv: Infection, mixing: Mixing, rounds: Rounds, shield: Protection
    ) -> Spread: ...

    def follow(
        self, people: Array, inflow: Array, chain: Chain, rounds: Rounds, strata: Strata, tally: Tally
    ) -> None: ...
