"""The simulated people: who they are, whom they may meet, and how they live through a year."""

from collections.abc import Sequence
from copy import copy

import numpy as np

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.models.individual import kernel
from hpvkit.models.individual.layout import GONE, MAN, WOMAN, Network, People, Rules, Tally, Tests
from hpvkit.models.protection import Protection
from hpvkit.models.transmission.mixing import Mixing

GOLDEN = (5**0.5 - 1) / 2
REACH, LOSING, GAINING, STEPS, SEEDING = range(5)  # what a stream of random numbers is for


class Society:
    """A population of steady size. Each birth cohort has a block of places, which passes to the newborn after 100.

    Within a cohort and class, people are placed from the longest lived down, so the living are the first few.
    `lengths` are those of partnerships in steps, by class. With None there is no network, and only women.
    """

    def __init__(self, mixing: Mixing, size: int, *, types: int, lengths: Sequence[int] | None, seed: int) -> None:
        self.mixing = mixing
        self.seed = seed
        self.clock = 0
        sexes = 2 if lengths else 1
        born = np.rint(size / mixing.people[:sexes].sum() * mixing.class_shares).astype(int).clip(1)
        self.offsets = np.cumsum(born) - born
        self.shape = (sexes, len(AGES), int(born.sum()))
        self.alive = np.rint(mixing.people[:sexes, :, None] * born).astype(np.int64).clip(1)
        self._activity = np.repeat(np.arange(len(born)), born)
        self._place = np.arange(born.sum()) - self.offsets[self._activity]
        self._ages = np.where(self._place < self.alive[:, :, self._activity], AGES[:, None], GONE).astype(np.int8)
        self._reach = np.concatenate([self._ranks(REACH, block) for block in range(len(AGES))])
        self.people = People.blank(int(np.prod(self.shape)), len(self._reach), types, strategies=1)
        self.cohorts(self.people.activity)[:] = self._activity
        self.cohorts(self.people.age)[:] = self._ages
        self.network = self._network(lengths) if lengths else None
        most = 0 if self.network is None else int(1.3 * self.network.wanted.sum(axis=0) @ self.network.steps) + 2000
        self.pairs = np.zeros((most, 4), np.uint32)
        self.pair_count = 0
        self.set_groups(np.ones(1))

    def _network(self, lengths: Sequence[int]) -> Network:
        mixing = self.mixing
        classes = len(mixing.class_shares)
        bands = mixing.partners[WOMEN].reshape(-1, classes, mixing.band.max() + 1, classes)
        # By her age and class, then his: the bands' rates, shared out among their ages.
        rates = bands[mixing.band][:, :, mixing.band] * mixing.supply[MEN][:, None]
        totals = rates.reshape(len(AGES), classes, -1).cumsum(axis=-1)
        wanted = self.alive[WOMEN] * mixing.exposure[WOMEN][:, None] * totals[..., -1]
        return Network(self.alive, wanted, totals / totals[..., -1:], np.array(lengths))

    def random(self, *purpose: int) -> np.random.Generator:
        """This year's random numbers for one purpose."""
        return np.random.default_rng([self.seed, self.clock, *purpose])

    def _ranks(self, purpose: int, cohort: int, eligible: np.ndarray | None = None) -> Array:
        """A number from 0 to 1 for each place in a cohort, so even among the eligible that shares are almost exact."""
        place = self._place if eligible is None else np.cumsum(eligible) - 1 - self.offsets[self._activity]
        shift = self.random(purpose, cohort).random(len(self.offsets))
        return (place * (2**0.5 if purpose == REACH else GOLDEN) + shift[self._activity]) % 1

    def cohorts(self, array: np.ndarray) -> np.ndarray:
        """See an array [person, ...] as [sex, block, place, ...]."""
        return array.reshape(*self.shape, *array.shape[1:])

    @property
    def blocks(self) -> np.ndarray:
        """The block that each age is in this year."""
        return (AGES - self.clock) % len(AGES)

    @property
    def starts(self) -> np.ndarray:
        """The first person of each [sex, age, class]."""
        block = np.arange(self.shape[0])[:, None] * len(AGES) + self.blocks
        return block[:, :, None] * self.shape[2] + self.offsets

    @property
    def weights(self) -> Array:
        """The share of her birth cohort that one woman stands for [age, class]."""
        return self.mixing.class_shares / self.alive[WOMEN]

    def set_groups(self, shares: Array) -> None:
        """Sort women into screening groups, from the hardest to reach."""
        self.shares = shares
        self.people.group[: self.people.women] = np.searchsorted(np.cumsum(shares)[:-1], self._reach, "right")

    def branch(self, strategies: int) -> "Society":
        """A copy, with room for each strategy."""
        people = self.people
        twin = copy(self)
        twin.people = People.blank(len(people.age), people.women, people.state.shape[1], strategies)
        for theirs, ours in zip(twin.people[:-1], people[:-1], strict=True):
            theirs[:] = ours
        twin.pairs = self.pairs.copy()
        return twin

    def vaccinate(self, strategy: int, types: int, shield: Protection, year: int) -> None:
        """End and start protection against the `types` whose bits are set. All strategies share the luck."""
        protected = self.cohorts(self.people.protected)[..., strategy]
        for purpose, flows in ((LOSING, shield.lose), (GAINING, shield.gain)):
            for sex, age in np.argwhere(flows[: self.shape[0], year]):
                cohort = protected[sex, self.blocks[age]]
                eligible = (cohort & types > 0) == (purpose == LOSING)
                chosen = self._ranks(purpose, sex * len(AGES) + age, eligible) < flows[sex, year, age]
                cohort[eligible & chosen] ^= types

    def live_a_year(self, rules: Rules, tests: Sequence[Tests], force: Array | None) -> Tally:
        """A step for each of `tests`. Women alone are infected at `force` [class, age, type, strategy]."""
        people = self.people
        starts = self.starts
        _, types, strategies = people.state.shape
        infections = np.zeros((types, len(self.shares), len(AGES), strategies))
        tally = Tally(self.weights, infections, np.zeros((len(AGES), strategies)))
        if force is not None:
            force = np.minimum(force * rules.transmissibility[:, None], 1, order="C")
            highest = force.max(axis=-1)
        for step, moment in zip(tests, self.random(STEPS).integers(2**62, size=len(tests)), strict=True):
            if self.network is not None:
                count = kernel.form_partnerships(self.pairs, self.pair_count, self.network, starts, moment)
                self.pair_count = kernel.transmit(people, rules, self.pairs, count, tally, moment)
            elif force is not None:
                kernel.expose(people, rules, force, highest, tally, moment)
            kernel.progress(people, rules, step, tally, moment)
        self._grow_older()
        return tally._replace(infections=infections / self.shares[:, None, None])

    def _grow_older(self) -> None:
        """Some die, and the oldest block is born again."""
        people = self.people
        for array in (people.state, people.carries, people.protected, people.stage):
            self.cohorts(array)[:, self.blocks[OLDEST]] = 0
        self.clock += 1
        ages = np.roll(self._ages, -self.clock, axis=1).ravel()
        people.age[:] = ages
        people.carries[ages == GONE] = 0
        pairs = self.pairs[: self.pair_count]
        lasting = np.compress((ages[pairs[:, WOMAN]] > 0) & (ages[pairs[:, MAN]] > 0), pairs, axis=0)
        self.pair_count = len(lasting)
        self.pairs[: self.pair_count] = lasting
