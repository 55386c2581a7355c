"""Who is screened, how often and with what."""

from collections.abc import Collection, Sequence
from dataclasses import KW_ONLY, dataclass

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.interventions.common import VACCINATION_YEARS, settle

SCREENING_AGES = (15, 85)
TEST_NAMES = {
    "via": "VIA",
    "cytology": "Cytology",
    "lbc": "Liquid cytology",
    "via+cytology": "VIA with cytology",
    "hpv_dna": "HPV test",
}
TRIAGE_NAMES = {"via": "VIA", "cytology": "cytology", "16/18": "types 16 and 18"}
TREATMENTS = ("ablation", "colposcopy")
SELF_SAMPLED = "hpv_self_sample"  # the name of that test's unit cost
PROCEDURES = ("colposcopy", "biopsy", "cryotherapy", "leep", "hysterectomy", "ablation")


@dataclass(frozen=True)
class ScreeningTest:
    """A test of your own for high-grade lesions (CIN2/3), to give to `Screening`.

    Parameters
    ----------
    name
        Its name. Give it a price with `country.with_costs(procedures={name: price})`.
    sensitivity, specificity
        Its accuracy for CIN2/3.
    visits
        The visits up to treatment, 1 to 3. With one, every positive woman is treated at once: see-and-treat.
        With more, she has colposcopy and biopsy first. It does not respond to an infection with no lesion.
    """

    name: str
    _: KW_ONLY
    sensitivity: float
    specificity: float
    visits: int

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name or self.name in PROCEDURES:
            raise InputError(f"A test needs a name of its own, not {self.name!r}.")
        settle(
            self,
            sensitivity=checks.fraction("sensitivity", self.sensitivity),
            specificity=checks.fraction("specificity", self.specificity),
            visits=checks.whole("visits", self.visits, 1, 3),
        )


@dataclass(frozen=True)
class Screening:
    """Who is screened, how often and with what.

    Parameters
    ----------
    test
        "via", "cytology", "lbc" (liquid-based), "via+cytology", "hpv_dna", or your own `ScreeningTest`.
    start_age, stop_age, interval
        The first and last age, and the years between rounds. Tests are spread evenly over each round, and
        come to a woman at random, so they do a little less than as many at fixed `ages`.
    ages
        Fixed ages, such as (35, 45), in place of those three.
    coverage
        Share of all women who are screened in each round.
    never_screened
        Share of women who are never reached. The same tests then go to fewer women.
    loss_per_visit
        Where a test takes several visits, the share of positive women lost each time that they must come back.
        In the Lao study's model, and in calibrations of version 1, the losses add up over all the visits.
    year
        When it replaces today's screening. None is the start of the analysis.
    triage
        A second test for women whose HPV test is positive: "via", "cytology" or "16/18". None sends them all on.
    treatment
        "ablation" treats without a biopsy: thermal ablation if the lesion allows it, and otherwise LEEP.
        "colposcopy" confirms the lesion first, then gives LEEP. None is the first after VIA, and otherwise the second.
    self_sampled
        Women take their own sample for an HPV test.
    phase_in
        Years over which it replaces today's screening, in equal steps.
    hiv_interval
        Years between rounds for women with HIV, who then start at 25. None screens them like the rest.
    """

    test: str | ScreeningTest = "hpv_dna"
    _: KW_ONLY
    start_age: int = 30
    stop_age: int = 65
    interval: float = 5
    ages: Sequence[int] = ()
    coverage: float = 0.7
    never_screened: float = 0.0
    loss_per_visit: float = 0.15
    year: int | None = None
    triage: str | None = None
    treatment: str | None = None
    self_sampled: bool = False
    phase_in: int = 1
    hiv_interval: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.test, ScreeningTest):
            checks.choice("test", self.test, TEST_NAMES)
        if not isinstance(self.ages, Collection) or isinstance(self.ages, str):
            raise InputError(f"ages must be a list, such as [35, 45], not {self.ages!r}.")
        start = checks.whole("start_age", self.start_age, *SCREENING_AGES)
        settle(
            self,
            start_age=start,
            stop_age=checks.whole("stop_age", self.stop_age, start, SCREENING_AGES[1]),
            interval=checks.number("interval", self.interval, 1, 50),
            ages=tuple(sorted({checks.whole("ages", age, *SCREENING_AGES) for age in self.ages})),
            coverage=checks.fraction("coverage", self.coverage),
            never_screened=checks.fraction("never_screened", self.never_screened, 0.99),
            loss_per_visit=checks.fraction("loss_per_visit", self.loss_per_visit, 0.33),
            year=None if self.year is None else checks.whole("year", self.year, *VACCINATION_YEARS),
            self_sampled=checks.flag("self_sampled", self.self_sampled),
            phase_in=checks.whole("phase_in", self.phase_in, 1, 50),
        )
        if self.hiv_interval is not None:
            settle(self, hiv_interval=checks.number("hiv_interval", self.hiv_interval, 1, 50))
        if self.triage is not None:
            checks.choice("triage", self.triage, TRIAGE_NAMES)
        if self.treatment is not None:
            checks.choice("treatment", self.treatment, TREATMENTS)
        if self.test != "hpv_dna" and (self.triage or self.self_sampled):
            raise InputError("triage and self_sampled belong to an HPV test, so the test must be hpv_dna.")
        if self.ages and (self.start_age, self.stop_age, self.interval) != (30, 65, 5):
            raise InputError("Give fixed ages, or start_age, stop_age and interval, but not both.")
        if self.coverage + self.never_screened > 1 + 1e-9:
            raise InputError("coverage and never_screened are shares of all women, so they cannot add up to over 1.")

    @property
    def test_name(self) -> str:
        """The key of a built-in test, or the name of the user's own."""
        return self.test.name if isinstance(self.test, ScreeningTest) else self.test
