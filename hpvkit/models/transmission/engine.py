"""Run the transmission model: from an equilibrium, through the country's history and a strategy, to rates."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hpvkit.ages import Array
from hpvkit.checks import InputError
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.interventions import Screening, Strategy, Vaccination
from hpvkit.models.floors import Floor
from hpvkit.models.protection import Course, courses, efficacies, protection
from hpvkit.models.transmission import kernel
from hpvkit.models.transmission.disease import Care, Disease, OneStageDisease
from hpvkit.models.transmission.equilibrium import Equilibrium, settle
from hpvkit.models.transmission.mixing import Mixing, mixing
from hpvkit.models.transmission.parameters import Parameters
from hpvkit.models.transmission.solver import IMMUNE, INFECTED, Infection, Solver, Spread

KEPT_RUNS = 64  # of one type each, at up to a megabyte


class Rates(NamedTuple):
    """What happens to each woman. The dictionaries from `infections` on are by type, and are of people without HIV.

    A run in one stage keeps no states, so its `prevalence` is the equilibrium's in every year.
    """

    cases: Array  # [year, age]
    deaths: Array  # [year, age]
    hiv_cases: Array  # [year, age]: the part of `cases` that is in women with HIV
    seen: Array  # [year, phase, stratum, kind, age]: the high-risk infections, and the lesions, of the women tested
    prevalence: dict[str, Array]  # by state [year, stratum, age]: the mean number of her high-risk types that are in it
    infections: dict[str, Array]  # [year, age]: new ones
    infections_in_men: dict[str, Array]  # [year, age]
    infected: dict[str, Array]  # [year, age]: the share of women, at the start of the year
    force: dict[str, Array]  # [year, pool]: the force of infection on women in a step
    care: Care
    courses: tuple[Course, ...]


class SpreadKey(NamedTuple):
    """All that one type's spread depends on."""

    hpv: str
    years: range
    vaccination: Vaccination | None
    screening: Screening | None
    until: int | None


class TransmissionModel:
    """A country's model, settled before any vaccination or HIV.

    Calibration builds thousands, so two options save time. `near` is a similar model, whose equilibrium is a good
    first guess. With `same_infections`, its infections are taken as they are, which is nearly right where only the
    course of lesions and cancers has changed.
    """

    mixing: Mixing
    settled: dict[str, Equilibrium]

    def __init__(
        self, parameters: Parameters, *, near: "TransmissionModel | None" = None, same_infections: bool = False
    ) -> None:
        self.parameters = parameters
        self.country = parameters.country
        self.types = parameters.types()
        self._kept: dict[SpreadKey, Spread] = {}
        self._lender: TransmissionModel | None = None  # the model whose infections this one has taken
        one_stage = parameters.method.lesions_from_spread
        if near and same_infections and not one_stage:  # in one stage, its lesions would come with them
            self._lender = near._lender or near
            self.mixing = near.mixing
            self.settled = near.settled
            today = near.disease.today
        else:
            self.mixing = mixing(parameters)
            self.settled = self._settle(near)
            today = Care.of(parameters)
        self.disease: Disease = (
            OneStageDisease(parameters, self.types, self.settled, today)
            if one_stage
            else Disease(parameters, self.types, {name: each.infections for name, each in self.settled.items()}, today)
        )

    def varied(self, **changes: object) -> "TransmissionModel":
        """This model with some of its `Parameters` replaced."""
        return TransmissionModel(replace(self.parameters, **changes), near=self)  # type: ignore[arg-type]

    # The equilibrium

    def _felt(self, screening: Screening | None) -> Screening | None:
        """A screening, as the spread of HPV feels it."""
        return screening if self.parameters.method.spread_feels_screening else None

    @cached_property
    def _felt_today(self) -> Care:
        return Care.of(replace(self.parameters, screening=self._felt(self.parameters.screening)))

    def _settle(self, near: "TransmissionModel | None") -> dict[str, Equilibrium]:
        """Solve each type's equilibrium, but for those that would be the same as in `near`."""
        care = self._felt_today
        partners = self.mixing.partners[WOMEN].sum(axis=1)
        alike = near and _equal((self.mixing, care.rounds), (near.mixing, near._felt_today.rounds))
        settled = {}
        for name, hpv in self.types.items():
            guess = near.settled.get(name) if near else None
            if near and guess and alike and _equal(self._inputs_of(name), near._inputs_of(name)):
                settled[name] = guess
                continue
            first_try = Infection(0.5, hpv.immunity, hpv.clearance)  # `settle` corrects both of these guesses
            force = np.tile(0.5 * hpv.prevalence * partners, (self.parameters.steps, 1))
            if guess and guess.force.shape == force.shape:
                first_try = first_try._replace(transmissibility=guess.transmissibility)
                force = guess.force
            settled[name] = settle(hpv.prevalence, care.lesion_chain(hpv), first_try, force, self.mixing, care.rounds)
            if not np.isfinite(settled[name].transmissibility):
                raise InputError(f"No transmissibility gives HPV {name} a prevalence of {hpv.prevalence:.1%}.")
        return settled

    def _inputs_of(self, name: str) -> tuple[object, ...]:
        """All that a type's equilibrium depends on, apart from mixing and the rounds of screening."""
        return self.types[name], self._felt_today.lesion_chain(self.types[name]).effects

    @cached_property
    def _in_burden_year(self) -> tuple[Array, Array]:
        """Cases and deaths [age]. They are the equilibrium's, unless vaccination or HIV began before that year."""
        year = self.country.burden_year
        if self.first_year(year) == year:
            return self.disease.at_equilibrium.cases, self.disease.at_equilibrium.deaths
        rates = self.rates(Strategy(), range(year, year + 1), types=self.disease.types)
        return rates.cases[0], rates.deaths[0]

    @property
    def incidence(self) -> Array:
        """New cases for each woman [age], in the year that the country's cancer rates describe."""
        return self._in_burden_year[0]

    @property
    def mortality(self) -> Array:
        """Deaths for each woman [age], in the same year."""
        return self._in_burden_year[1]

    def type_shares(self, women: Array) -> dict[str, float]:
        """The share of new cancers due to each type before vaccination, among `women` [age]."""
        cancers = dict.fromkeys(self.types, 0.0) | self.disease.cancers_by_type(women)
        return {name: count / sum(cancers.values()) for name, count in cancers.items()}

    def any_type(self, infections: Array) -> Array:
        """The share of women with any type, from the mean number m of types that they carry. Both are [..., age].

        It is m / (1 + k m), where k is half the mean square of each class's relative risk. That has the first two
        terms of 1 - mean(exp(-risk x m)), which holds if types are independent within a class.
        """
        return np.minimum(infections / (1 + self._crowding * infections), 1)

    @cached_property
    def _crowding(self) -> Array:
        """The k [age] of `any_type`."""
        classes = self.mixing.class_shares
        women = np.sum([self.settled[name].women for name in self.disease.types], axis=0)
        carried = women[0, :, INFECTED:IMMUNE].sum(axis=1) + 1e-30  # in the least screened; children would give 0 / 0
        return classes @ (carried / (classes @ carried)) ** 2 / 2

    # A run

    def first_year(self, year: int) -> int:
        """The year in which a run must start, to have all the history that comes before `year`."""
        today = self.country.today.vaccination
        hiv = self.country.hiv
        return min(year, today.year if today else year, hiv.first_year if hiv and self.parameters.strata > 1 else year)

    def rates(
        self,
        strategy: Strategy,
        years: range,
        *,
        types: Collection[str] = (),
        solver: Solver = kernel,
        until: int | None = None,
    ) -> Rates:
        """Run a strategy, for all types or for some. From `until`, today's programmes are back."""
        strategy = self.dated(strategy, years)
        whole = range(self.first_year(years.start), years.stop)
        care = Care.of(self.parameters, whole, strategy.screening, until)
        runs = {name: self.spread(name, strategy, whole, until, solver) for name in types or self.types}
        given = courses(self.country.today.vaccination, strategy.vaccination, whole, until)
        return to_rates(self.disease, runs, care, given, years, solver)

    def dated(self, strategy: Strategy, years: range) -> Strategy:
        """The strategy's changes from today, each with a first year that is one of `years`."""
        if isinstance(strategy, Floor):
            strategy = strategy.raised_to(Strategy(self.country.today.vaccination, self.parameters.screening))
        girls = None if strategy.vaccination == self.country.today.vaccination else strategy.vaccination
        screening = strategy.screening and replace(strategy.screening, year=strategy.screening.year or years.start)
        starts = {"Vaccination": girls and girls.first_change, "Screening": screening and screening.year}
        for name, year in starts.items():
            if year is not None and year not in years:
                raise InputError(f"{name} starts in {year}, outside the years {years[0]} to {years[-1]}.")
        return Strategy(girls, screening)

    def spread(self, name: str, strategy: Strategy, years: range, until: int | None, solver: Solver = kernel) -> Spread:
        """One type's transmission, from its equilibrium.

        This is the slow part, so runs are kept. Strategies that differ in nothing that the type feels share one.
        """
        if self._lender:
            return self._lender.spread(name, strategy, years, until, solver)
        today = self.country.today.vaccination
        given = courses(today, strategy.vaccination, years, until)
        against = tuple(efficacies(terms, self.types, self.country)[name] for terms, _ in given)
        girls = strategy.vaccination if any(against) else None
        screening = self._felt(strategy.screening)
        key = SpreadKey(name, years, girls, screening, until if girls or screening else None)
        if solver is kernel and (kept := self._kept.get(key)):
            return kept
        care = self._felt_today.during(years, np.zeros(len(years)))
        if screening:
            care = Care.of(self.parameters, years, screening, until)
        shield = protection(today, girls, years, until, against, self.parameters.one_dose)
        hpv = self.types[name]
        settled = self.settled[name]
        women = _with_protection(settled.women[care.rounds.origin], shield.gain[WOMEN].any())
        men = _with_protection(settled.men[None], shield.gain[MEN].any())
        infection = Infection(settled.transmissibility, hpv.immunity, hpv.clearance)
        run = solver.spread(women, men, care.lesion_chain(hpv), infection, self.mixing, care.rounds, shield)
        if solver is kernel:
            self._kept = dict([*self._kept.copy().items()][-KEPT_RUNS:]) | {key: run}  # other threads may be reading
        return run


def to_rates(
    disease: Disease,
    runs: Mapping[str, Spread],
    care: Care,
    given: tuple[Course, ...],
    years: range,
    solver: Solver = kernel,
) -> Rates:
    """Follow each type's infections to cancer, and drop the history that comes before `years`.

    A rate = the sum over strata of the stratum's share of women x its own rate.
    """
    lesions = disease.lesions(runs, care, solver)
    cancers = disease.cancers(lesions, care, solver)
    shares = disease.shares(years)
    wanted = slice(years.start - care.years.start, None)
    cases = shares * cancers.cases[wanted]

    def each_type(name: str) -> dict[str, Array]:
        return {hpv: getattr(run, name)[wanted] for hpv, run in runs.items()}

    carrying = enumerate(disease.parameters.design["states"], INFECTED)
    by_group = each_type("infections")
    return Rates(
        cases=cases.sum(axis=1),
        deaths=(shares * cancers.deaths[wanted]).sum(axis=1),
        hiv_cases=cases[:, 1:].sum(axis=1),
        seen=lesions.seen[wanted],
        prevalence={name: lesions.present[wanted, :, place] for place, name in carrying},
        infections={hpv: care.rounds.shares @ new if new.shape[1] > 1 else new[:, 0] for hpv, new in by_group.items()},
        infections_in_men=each_type("infections_in_men"),
        infected=each_type("infected"),
        force=each_type("force"),
        care=care.during(years, care.rounds.new[wanted]),
        courses=tuple(Course(terms, vaccinated[:, wanted]) for terms, vaccinated in given),
    )


def _equal(this: object, that: object) -> bool:
    """Whether two arrays, or two nested tuples of them, are the same."""
    if isinstance(this, tuple) and isinstance(that, tuple):
        return all(_equal(*pair) for pair in zip(this, that, strict=True))
    return np.array_equal(this, that)  # type: ignore[arg-type]


def _with_protection(people: Array, needed: bool) -> Array:
    """Make [group, ...] into [group, protection, ...]. Room for the protected costs time, so it may be left out."""
    both = np.zeros((len(people), 2 if needed else 1, *people.shape[1:]))
    both[:, 0] = people
    return both
