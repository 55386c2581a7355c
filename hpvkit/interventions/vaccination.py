"""Who is vaccinated, when and with what."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np

from hpvkit import checks
from hpvkit.ages import AGES, Array
from hpvkit.checks import InputError
from hpvkit.interventions.common import THIS_YEAR, VACCINATION_YEARS, phased, settle
from hpvkit.interventions.vaccines import VACCINE_TYPES

VACCINATION_AGES = (9, 45)


@dataclass(frozen=True, kw_only=True)
class Round:
    """One year's offer of vaccine to a range of ages: a line of `Vaccination(schedule=...)`.

    Parameters
    ----------
    year
        The calendar year, 2000 to 2200.
    age_first, age_last
        The youngest and the oldest age, 9 to 45.
    coverage
        Share vaccinated, of the girls of those ages who have not been already.
    boys_coverage, vaccine, doses
        Give these where they differ from the programme's.
    """

    year: int
    age_first: int
    age_last: int
    coverage: float
    boys_coverage: float | None = None
    vaccine: str | None = None
    doses: int | None = None

    def __post_init__(self) -> None:
        first = checks.whole("age_first", self.age_first, *VACCINATION_AGES)
        settle(
            self,
            year=checks.whole("year", self.year, *VACCINATION_YEARS),
            age_first=first,
            age_last=checks.whole("age_last", self.age_last, first, VACCINATION_AGES[1]),
            coverage=checks.fraction("coverage", self.coverage),
        )
        if self.boys_coverage is not None:
            settle(self, boys_coverage=checks.fraction("boys_coverage", self.boys_coverage))
        if self.vaccine is not None:
            checks.choice("vaccine", self.vaccine, VACCINE_TYPES)
        if self.doses is not None:
            settle(self, doses=checks.whole("doses", self.doses, 1, 3))


@dataclass(frozen=True)
class Vaccination:
    """Who is vaccinated, when, with what, and how well it protects.

    Parameters
    ----------
    vaccine
        "2v" (types 16 and 18), "4v" (also 6 and 11) or "9v" (also 31, 33, 45, 52 and 58).
    age
        Age at routine vaccination, 9 to 45.
    coverage
        Share of girls of that age who get the whole course.
    efficacy
        Protection against the vaccine's types, in a girl not yet infected.
    year, last_year
        First and last year of vaccination. With no last year it goes on for as long as the model runs.
    doses
        Doses in a course, 1 to 3. It sets the cost; `efficacy` and `duration` set the protection.
    catch_up_to
        In the first year, also vaccinate older ages up to this one, at the same coverage.
    schedule
        Rounds that replace `age`, `coverage`, `year`, `last_year` and `catch_up_to`.
    cross_protection
        Count the partial protection of "2v" and "4v" against types 31, 33, 45, 52 and 58.
    boys_coverage
        Share of boys vaccinated, in the same years and at the same ages as girls.
    duration
        Years that protection lasts. None is lifelong.
    mechanism
        "take": a share `efficacy` is fully protected. "degree": everyone's risk falls by `efficacy`.
    goes_on
        Beside `schedule`, vaccinate at `age`, `coverage` and `boys_coverage`, up to any `last_year`. That starts after
        the last round before 2026, or else with the first round. A round at that age takes its place for a year.
    phase_in
        Years over which routine coverage moves from today's to this, in equal steps.
    hiv_doses
        Doses for a girl with HIV, if she gets more. It adds cost from age 15, where the data on HIV start.
    """

    vaccine: str = "2v"
    _: KW_ONLY
    age: int = 10
    coverage: float = 0.8
    efficacy: float = 1.0
    year: int = THIS_YEAR
    last_year: int | None = None
    doses: int = 2
    catch_up_to: int | None = None
    schedule: Sequence[Round] = ()
    cross_protection: bool = False
    boys_coverage: float = 0.0
    duration: float | None = None
    mechanism: str = "take"
    goes_on: bool = False
    phase_in: int = 1
    hiv_doses: int | None = None

    def __post_init__(self) -> None:
        checks.choice("vaccine", self.vaccine, VACCINE_TYPES)
        if isinstance(self.schedule, str) or not isinstance(self.schedule, Iterable):
            raise InputError("schedule must be a list of Round values; read_schedule makes one from a file.")
        checks.choice("mechanism", self.mechanism, ["take", "degree"])
        settle(
            self,
            age=checks.whole("age", self.age, *VACCINATION_AGES),
            coverage=checks.fraction("coverage", self.coverage),
            efficacy=checks.fraction("efficacy", self.efficacy),
            year=checks.whole("year", self.year, *VACCINATION_YEARS),
            doses=checks.whole("doses", self.doses, 1, 3),
            schedule=tuple(self.schedule),
            cross_protection=checks.flag("cross_protection", self.cross_protection),
            boys_coverage=checks.fraction("boys_coverage", self.boys_coverage),
            goes_on=checks.flag("goes_on", self.goes_on),
            phase_in=checks.whole("phase_in", self.phase_in, 1, 50),
        )
        if self.schedule:
            self._adopt_schedule()
        elif self.goes_on:
            raise InputError("goes_on continues a schedule, so give one; without it, leave out last_year to go on.")
        if self.hiv_doses is not None:
            settle(self, hiv_doses=checks.whole("hiv_doses", self.hiv_doses, self.doses, 3))
        if self.last_year is not None:
            settle(self, last_year=checks.whole("last_year", self.last_year, self.year, VACCINATION_YEARS[1]))
        if self.catch_up_to is not None:
            oldest = checks.whole("catch_up_to", self.catch_up_to, self.age, VACCINATION_AGES[1])
            settle(self, catch_up_to=oldest)
        if self.duration is not None:
            settle(self, duration=checks.number("duration", self.duration, 1, 100))

    def _adopt_schedule(self) -> None:
        if not all(isinstance(item, Round) for item in self.schedule):
            raise InputError("schedule must be a list of Round values.")
        if self.catch_up_to is not None:
            raise InputError("Give catch_up_to or a schedule, not both: a schedule lists its own catch-up.")
        if self.phase_in > 1 and not (self.goes_on and min(item.year for item in self.schedule) >= THIS_YEAR):
            raise InputError("Give phase_in or a schedule, not both: a schedule gives each year's coverage.")
        offered: set[tuple[int, int]] = set()
        for item in self.schedule:
            for age in range(item.age_first, item.age_last + 1):
                if (item.year, age) in offered:
                    raise InputError(f"The schedule gives age {age} in {item.year} twice.")
                offered.add((item.year, age))
        settle(self, year=min(offered)[0], last_year=self.last_year if self.goes_on else max(offered)[0])

    @property
    def period(self) -> str:
        """The years of vaccination, in words."""
        return str(self.year) if self.last_year == self.year else f"{self.year}-{self.last_year or 'onwards'}"

    @property
    def first_change(self) -> int:
        """When it replaces today's programme. One that goes on from the past leaves the past as it was."""
        return max(self.year, THIS_YEAR) if self.goes_on else self.year

    @property
    def rounds(self) -> Sequence[Round]:
        """A schedule's rounds, or the first year of a routine programme."""
        oldest = self.catch_up_to or self.age
        return self.schedule or [Round(year=self.year, age_first=self.age, age_last=oldest, coverage=self.coverage)]

    def offered(self, years: range, *, boys: bool = False) -> Array:
        """Coverage by year and age: the share of the not yet vaccinated who are vaccinated.

        >>> Vaccination(year=2026, catch_up_to=11).offered(range(2026, 2028))[:, 9:13].tolist()
        [[0.0, 0.8, 0.8, 0.0], [0.0, 0.8, 0.0, 0.0]]
        """
        grid = np.zeros((len(years), len(AGES)))
        calendar = np.asarray(years)
        routine = self.boys_coverage if boys else self.coverage
        if past := [item.year for item in self.schedule if item.year < THIS_YEAR]:
            grid[calendar > max(past), self.age] = routine * self.goes_on
        elif self.goes_on or not self.schedule:
            grid[:, self.age] = routine * phased(self.year, self.phase_in, years)
            grid[calendar == self.year, self.age + 1 : (self.catch_up_to or self.age) + 1] = routine
        for item in self.schedule:
            his = self.boys_coverage * (item.coverage > 0) if item.boys_coverage is None else item.boys_coverage
            grid[calendar == item.year, item.age_first : item.age_last + 1] = his if boys else item.coverage
        grid[calendar > (self.last_year or years.stop)] = 0
        return grid


def going_on(today: Vaccination | None) -> Vaccination | None:
    """A country's vaccination, unless it has stopped or has no routine offer."""
    routine = today and (today.goes_on or not today.schedule) and (today.last_year or THIS_YEAR) >= THIS_YEAR
    return today if routine else None
