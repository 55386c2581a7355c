"""Run the individual-based model, over its own network or for women alone."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypedDict

import numpy as np

from hpvkit import checks
from hpvkit.ages import AGES, Array
from hpvkit.checks import InputError
from hpvkit.inputs.demography import WOMEN
from hpvkit.interventions import Strategy
from hpvkit.models.individual import biology
from hpvkit.models.individual.burn_in import burn_in, seed_infections
from hpvkit.models.individual.society import Society
from hpvkit.models.protection import Course, Protection, courses, efficacies, protection
from hpvkit.models.rounds import Rounds
from hpvkit.models.transmission.disease import Care, Disease
from hpvkit.models.transmission.engine import Rates, TransmissionModel, to_rates
from hpvkit.models.transmission.solver import Spread

MONTHS = 12  # a network's fewest steps in a year, since partnerships may last a month


class Structure(TypedDict):
    """What individuals add to a design. data/model_individual.yaml explains each."""

    single_types: dict[str, list[str]]
    grades: dict[str, float]
    partnership_months: list[int]
    burn_in: int


class Run(NamedTuple):
    """One strategy's result, for each woman."""

    years: range
    infections: dict[str, Array]  # [year of `care`, group, age]: those expected, for each of the driver's types
    counted_cases: Array  # [year, age]: diagnoses that actually happened, which are far noisier and leave out HIV
    care: Care
    courses: tuple[Course, ...]


class IndividualModel:
    """People who have lived through a burn-in, starting from a compartmental model's equilibrium.

    With `network`, infection passes along their own partnerships. Without it there are only women, infected at
    the compartmental model's rates. They carry all its type groups, or those in `types`. `multipliers` replace its own
    in their natural history. `disease` holds the lesions and cancers to expect from their infections.
    """

    def __init__(
        self,
        driver: TransmissionModel,
        structure: Structure,
        *,
        people: int,
        seed: int,
        network: bool = True,
        types: Collection[str] = (),
        multipliers: Mapping[str, float] | None = None,
    ) -> None:
        self.network = checks.flag("network", network)
        given = driver.parameters
        if network and not given.design["mixing"]["balanced"]:
            raise InputError("A network needs partnerships that balance between the sexes.")
        self.driver = driver = driver.varied(steps=MONTHS) if network and given.steps < MONTHS else driver
        design = biology.graded(given.design, structure["grades"])
        self.parameters = replace(driver.parameters, design=design, multipliers=multipliers or given.multipliers)
        # The group of each single type.
        self.groups = [name for name in types or driver.types for _ in structure["single_types"].get(name, [name])]
        lengths = [months * self.parameters.steps // MONTHS for months in structure["partnership_months"]]
        self.society = Society(
            driver.mixing,
            checks.whole("people", people, 10_000, 5_000_000),
            types=len(self.groups),
            lengths=lengths if network else None,
            seed=checks.seed(seed),
        )
        infections = {**driver.disease.infections, **self._burn_in(structure["burn_in"])}
        self.disease = Disease(self.parameters, self.parameters.types(), infections, Care.of(self.parameters))

    def _burn_in(self, years: int) -> dict[str, Array]:
        """Set `rules`, and give the steady infections. A group's prevalence is shared among its single types."""
        driver = self.driver
        society = self.society
        today = Care.of(self.parameters, range(1))
        split = np.array([self.groups.count(name) for name in self.groups])
        target = np.array([driver.types[name].prevalence for name in self.groups]) / split
        if self.network:
            first_try = np.array([driver.settled[name].transmissibility for name in self.groups])
            force = None
        else:  # an unsplit type takes the driver's force as it is
            first_try = 1 / split
            target = np.where(split > 1, target, np.nan)
            force = self._force(np.array([[driver.settled[name].force.mean(axis=0)] for name in self.groups]))
        society.set_groups(today.rounds.shares)
        seed_infections(society, driver, self.groups)
        rules = biology.rules(self.parameters, self.groups, first_try)
        found, infections = burn_in(society, rules, biology.screening([today], 0), force, target=target, years=years)
        self.rules = rules._replace(transmissibility=found)
        return self._by_group(infections, society.shares)

    def _by_group(self, by_type: Array, shares: Array) -> dict[str, Array]:
        """Add up the single types of [type, ..., group, age]. Pool the groups too, unless screening affects spread."""
        if not self.parameters.method.spread_feels_screening:
            by_type = (shares @ by_type)[..., None, :]
        return {name: by_type[np.array(self.groups) == name].sum(axis=0) for name in dict.fromkeys(self.groups)}

    def _force(self, by_pool: Array) -> Array:
        """A woman's force of infection [class, age, type, strategy], from the driver's [type, strategy, pool]."""
        mixing = self.driver.mixing
        by_age = by_pool.reshape(*by_pool.shape[:2], -1, len(mixing.class_shares))[:, :, mixing.band]
        return (by_age * mixing.exposure[WOMEN][:, None]).transpose(3, 2, 0, 1)

    def run(self, strategies: Sequence[Strategy], years: range) -> list[Run]:
        """Run strategies side by side from the shared burn-in, through the country's history and then `years`."""
        driver = self.driver
        today = driver.country.today.vaccination
        changes = [driver.dated(each, years) for each in strategies]
        whole = range(driver.first_year(years.start), years.stop)
        quiet = min(years.start, today.year if today else years.start) - whole.start  # only HIV changes in these years
        cares = _on_common_groups([Care.of(self.parameters, whole, change.screening) for change in changes])
        shields, strength = zip(*(self._shields(change, whole) for change in changes), strict=True)
        forces = None
        if not self.network:
            forces = np.array(
                [[driver.spread(hpv, each, whole, None).force for each in changes] for hpv in self.groups]
            )
        society = self.society.branch(len(changes))
        society.set_groups(cares[0].rounds.shares)
        tallies = []
        for year in range(quiet, len(whole)):
            for strategy, by_types in enumerate(shields):
                for types, shield in by_types:
                    society.vaccinate(strategy, types, shield, year)
            rules = self.rules._replace(protection=np.stack([each[:, :, year] for each in strength], axis=-1))
            force = None if forces is None else self._force(forces[:, :, year])
            tallies.append(society.live_a_year(rules, biology.screening(cares, year), force))
        counted = np.array([tally.diagnoses for tally in tallies[-len(years) :]])
        runs = []
        for place, (change, care) in enumerate(zip(changes, cares, strict=True)):
            lived = self._by_group(np.stack([each.infections[..., place] for each in tallies], axis=1), society.shares)
            infections = {}
            for name, new in lived.items():
                steady = self.disease.infections[name][care.rounds.origin if new.shape[1] > 1 else [0]]
                infections[name] = np.concatenate([np.tile(steady, (quiet, 1, 1)), new])
            runs.append(Run(years, infections, counted[..., place], care, courses(today, change.vaccination, whole)))
        return runs

    def _shields(self, change: Strategy, years: range) -> tuple[list[tuple[int, Protection]], Array]:
        """The protection against each set of types (as bits) that the vaccines treat alike; its strength by type."""
        country = self.driver.country
        programmes = country.today.vaccination, change.vaccination, years, None
        effects = [efficacies(terms, self.driver.types, country) for terms, _ in courses(*programmes)]
        against = [tuple(effect[name] for effect in effects) for name in self.groups]
        shields = {each: protection(*programmes, each, self.parameters.one_dose) for each in against}
        bits = {each: sum(1 << hpv for hpv, effect in enumerate(against) if effect == each) for each in shields}
        strength = np.array([shields[each].strength for each in against])
        return [(bits[each], shield) for each, shield in shields.items() if any(each)], strength

    def rates(self, run: Run, *, types: Collection[str] = ()) -> Rates:
        """The cancers that a run's infections are expected to cause, from all its type groups or from some."""
        uncounted = [np.full((len(run.care.years), len(AGES)), np.nan)] * (len(Spread._fields) - 1)
        spreads = {name: Spread(run.infections[name], *uncounted) for name in types or run.infections}
        return to_rates(self.disease, spreads, run.care, run.courses, run.years)


def _on_common_groups(cares: list[Care]) -> list[Care]:
    """Split each one's screening groups wherever another's are split, so that one set of people serves all."""
    cuts = np.unique(np.concatenate([[0], *(care.rounds.shares.cumsum().round(12) for care in cares)]))
    split = []
    for care in cares:
        shares, tested, active, new, origin = care.rounds
        within = np.searchsorted(shares.cumsum(), (cuts[:-1] + cuts[1:]) / 2)
        rounds = Rounds(np.diff(cuts), tested[:, within].copy(), active[within], new, origin[within])
        split.append(replace(care, rounds=rounds))
    return split
