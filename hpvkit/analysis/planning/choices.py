"""What a country could do next: changes to its vaccination, changes to its screening, and every pair of them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from hpvkit.ages import AGES
from hpvkit.inputs import parameters
from hpvkit.inputs.demography import WOMEN
from hpvkit.inputs.setting import Country
from hpvkit.interventions import THIS_YEAR, Round, Screening, Strategy, Vaccination, going_on
from hpvkit.models.outcomes import by_cohort
from hpvkit.models.protection import vaccinated

GIVEN = parameters.values("planning")
YEARS = range(THIS_YEAR, THIS_YEAR + GIVEN["horizon"])
WHO_CATCH_UP = 18  # the oldest age of the catch-up that WHO advises
TESTS = ("via", "cytology", "hpv_dna")  # those that a plan offers


class Choice(NamedTuple):
    """A strategy in a plan. A user's has the name that she gave it, and may have its own price for a dose."""

    strategy: Strategy
    own_name: str | None = None
    own_price: float | None = None

    @property
    def id(self) -> str:
        return self.strategy.id if self.own_name is None else f"own:{self.own_name}"

    @property
    def name(self) -> str:
        return self.strategy.name if self.own_name is None else self.own_name


def choices(country: Country, today: Screening | None) -> dict[str, Choice]:
    """Every pair, by id, starting with today's. They do not depend on any price."""
    screenings = {Strategy(screening=each).id: each for each in [None, *_screenings(country, today)]}
    main, further = _vaccinations(country)
    vaccinations = {Strategy(each).id: each for each in [None, *main]}
    for each in further:
        if len(vaccinations) * len(screenings) < GIVEN["fewest_choices"]:
            vaccinations.setdefault(Strategy(each).id, each)
    pairs = [Choice(Strategy(*pair)) for pair in product(vaccinations.values(), screenings.values())]
    return {choice.id: choice for choice in pairs}


def _vaccinations(country: Country) -> tuple[list[Vaccination], list[Vaccination]]:
    """The main ones, and all the rest. One dose comes in every form, since it is the cheaper."""
    given = GIVEN["vaccination"]
    today = country.today.vaccination
    now = going_on(today) or Vaccination(age=given["age"], coverage=0, doses=1)
    usual = replace(now, schedule=(), goes_on=False, year=THIS_YEAR, last_year=None, catch_up_to=None, hiv_doses=None)
    usual = replace(usual, phase_in=given["phase_in"])
    raised = replace(usual, coverage=max(now.coverage, given["coverage"]))
    modest = usual if now.coverage else replace(usual, coverage=raised.coverage / 2)
    catching_up = {
        oldest: replace(raised, schedule=_catch_up(now.age, oldest, today), goes_on=True)
        for oldest in GIVEN["catch_up"]
        if oldest > now.age
    }
    basic = [modest, raised, *(each for oldest, each in catching_up.items() if oldest == WHO_CATCH_UP)]
    widest = [raised, *(each for oldest, each in catching_up.items() if oldest >= WHO_CATCH_UP)]
    boys = [replace(each, boys_coverage=max(raised.coverage, now.boys_coverage)) for each in widest]
    boys += [replace(each, boys_coverage=0) for each in widest if now.boys_coverage]
    forms = [*basic, *catching_up.values(), *boys]

    def offers(vaccines: list[str], doses: int, forms: Sequence[Vaccination]) -> list[Vaccination]:
        changes = [_with_doses(replace(each, vaccine=vaccine), doses) for vaccine in vaccines for each in forms]
        return [each for each in changes if each != usual]

    main = offers([now.vaccine, "9v"], 1, forms) + offers(["2v"], 1, basic)
    main += offers([now.vaccine, "9v"], 2, basic if now.doses > 1 else [raised])
    further = [each for vaccine in ("9v", "2v", "4v") for doses in (1, 2) for each in offers([vaccine], doses, forms)]
    return main, further


def _with_doses(girls: Vaccination, doses: int) -> Vaccination:
    """Any efficacy and duration that the user gives for today carry over, allowing for the change in doses."""
    ratio = GIVEN["one_dose"]["efficacy"]
    if girls.doses == 1 < doses:
        return replace(girls, doses=doses, efficacy=min(girls.efficacy / ratio, 1), duration=None)
    if doses == 1 < girls.doses and girls.efficacy < 1:  # at 1, the plan itself allows for a single dose
        return replace(girls, doses=doses, efficacy=girls.efficacy * ratio)
    return replace(girls, doses=doses)


def _catch_up(routine_age: int, oldest: int, today: Vaccination | None) -> list[Round]:
    """Girls only, in the first year."""
    had = np.zeros(len(AGES))
    if today and (past := range(today.year, THIS_YEAR + 1)):
        had = np.flip(by_cohort(vaccinated(today, past)[WOMEN]).sum(axis=1))  # the youngest cohort first, so by age now
    rounds = []
    for age in range(routine_age + 1, oldest + 1):
        share = next(reach for last, reach in GIVEN["catch_up"].items() if age <= last)
        share *= GIVEN["offered_before"] if had[age] > share / 4 else 1
        doses = 2 if age > GIVEN["oldest_for_one_dose"] else None
        rounds.append(Round(year=THIS_YEAR, age_first=age, age_last=age, coverage=share, boys_coverage=0, doses=doses))
    return rounds


def _screenings(country: Country, today: Screening | None) -> list[Screening]:
    """Each test loses the same share at a visit as today's does, and reaches no fewer women."""
    given = GIVEN["screening"]
    now = today or Screening(coverage=0)
    tests_each = now.coverage * (len(now.ages) or (now.stop_age - now.start_age + 1) / now.interval)
    reached = (1 - now.never_screened) * -np.expm1(-tests_each / (1 - now.never_screened))  # ever, by chance or habit
    confirms = now.treatment == "colposcopy" or (now.treatment is None and now.test != "via")
    established = confirms and min(reached, 2 * now.coverage) > GIVEN["established"]
    coverage = max(now.coverage, given["coverage"])
    never = min(given["never_screened"], 1 - coverage, now.never_screened if established else 1)
    usual = Screening(
        coverage=coverage, never_screened=never, loss_per_visit=now.loss_per_visit, phase_in=given["phase_in"]
    )
    once = replace(usual, ages=(35,))
    twice = replace(usual, ages=(35, 45))

    def every(years: int) -> Screening:
        """Tests at fixed ages do more than as many spread at random, so each is given the form of its main rivals."""
        first = given["start_age"]
        last = given["stop_age"]
        if established and not now.ages:
            return replace(usual, start_age=min(first, now.start_age), stop_age=max(last, now.stop_age), interval=years)
        return replace(usual, ages=range(first, last + 1, years))

    ten = every(10)
    five = every(5)

    def hpv(timing: Screening, triage: str | None = None, *, self_sampled: bool = True) -> Screening:
        return replace(
            timing, triage=triage, self_sampled=self_sampled, treatment="colposcopy" if established else "ablation"
        )

    triage = "cytology" if established else "via"
    offers = [
        *(replace(each, test="via") for each in ([five] if established else [once, twice, five])),
        *(replace(each, test="cytology") for each in (ten, five)),
        *(hpv(each) for each in (once, twice, ten, five)),
        *(hpv(each, triage) for each in (twice, ten, five)),
        *(hpv(each, "16/18") for each in (ten, five)),
        *(hpv(each, triage if established else None, self_sampled=False) for each in (twice, ten, five)),
    ]
    half = usual.coverage / 2
    if established and now.coverage < coverage and now.test in TESTS:
        offers.append(replace(now, coverage=coverage, never_screened=never, year=None, phase_in=usual.phase_in))
    if now.coverage < half and not established:
        fewer = [replace(once, test="via"), hpv(once), hpv(twice)]
        offers += [replace(each, coverage=half, never_screened=(1 + never) / 2) for each in fewer]
    if _hiv_is_common(country):
        offers += [
            replace(hpv(each, test), hiv_interval=given["hiv_interval"])
            for each, test in ((twice, None), (ten, triage), (five, None))
        ]
    return [each for each in offers if replace(each, phase_in=now.phase_in, year=now.year) != now]


def _hiv_is_common(country: Country) -> bool:
    if not country.hiv:
        return False
    women = country.demography.women(THIS_YEAR)
    prevalence = country.hiv.during(range(THIS_YEAR, THIS_YEAR + 1)).prevalence[0]
    return bool(women[15:50] @ prevalence[15:50] > GIVEN["common_hiv"] * women[15:50].sum())
