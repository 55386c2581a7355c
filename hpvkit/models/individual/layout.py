"""What the kernel works on: its numbers for the states, and its arrays."""

from typing import NamedTuple

import numpy as np

from hpvkit.ages import Array

SUSCEPTIBLE, INFECTED = range(2)  # a table's own states run from INFECTED, at most to LAST_CARRYING
LAST_CARRYING, IMMUNE, CANCER, JUST_INFECTED = range(8, 12)
NO_CANCER, NEW_CANCER = range(2)  # a table's cancer states run from NEW_CANCER
ILL = 30  # the bit of `carries` that marks a cancer in progress; lower bits mark types
GONE = -1  # the age of the dead
WOMAN, MAN, STEPS_LEFT, MEAN_STEPS = range(4)  # the columns of a table of partnerships


class People(NamedTuple):
    """Everyone, with the women first."""

    carries: np.ndarray  # [person]: a bit for each type that the person has under any strategy
    protected: np.ndarray  # [person, strategy]: a bit for each type
    state: np.ndarray  # [person, type, strategy]
    stage: np.ndarray  # [person, strategy]: the state of any cancer
    age: np.ndarray  # [person]
    group: np.ndarray  # [person]: the screening group
    activity: np.ndarray  # [person]: the class
    women: int

    @classmethod
    def blank(cls, count: int, women: int, types: int, strategies: int) -> "People":
        """A person's values lie side by side, so that meeting a stranger costs one trip to memory."""
        fields = [
            ("protected", "i4", (strategies,)),
            ("age", "i1", ()),
            ("group", "u1", ()),
            ("activity", "u1", ()),
            ("stage", "u1", (strategies,)),
            ("state", "u1", (types, strategies)),
        ]
        records = np.zeros(count, np.dtype(fields, align=True))
        return cls(carries=np.zeros(count, np.int32), women=women, **{name: records[name] for name, _, _ in fields})


class Network(NamedTuple):
    """How partnerships form."""

    alive: np.ndarray  # [sex, age, class]
    wanted: Array  # [age, class]: women's new partnerships in a step
    choices: Array  # [age, class, his age and class]: the running total of a woman's chances of each partner
    steps: np.ndarray  # [class]: a partnership's mean length


class Rules(NamedTuple):
    """The chances in one step."""

    transmissibility: Array  # [type]; for women alone, a multiple of the force from outside
    immunity: Array  # [type, sex]
    protection: Array  # [type, sex, age, strategy]: the fall in a protected person's risk
    kinds: np.ndarray  # [type, state]: the kind of woman that a test sees
    course: Array  # [sex, type, age, state, next state]: running totals
    cancer_course: Array  # [age, cancer state, next cancer state]: running totals
    stages: int  # of cancer; its states are that many hidden ones, as many diagnosed, and then cured and dead


class Tests(NamedTuple):
    """What screening does in one step."""

    cured: Array  # [kind, group, age, strategy]: the chance that it ends an infection or lesion
    found: Array  # [group, age, strategy]: the chance that it finds a hidden cancer


class Tally(NamedTuple):
    """One year's counts, for each woman."""

    weights: Array  # [age, class]: the share of her birth cohort that one woman stands for
    infections: Array  # [type, group, age, strategy]: expected
    diagnoses: Array  # [age, strategy]: counted
