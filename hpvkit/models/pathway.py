"""What follows a screening test: triage, treatment, a retest, and the women lost on the way."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hpvkit.ages import AGES, Array
from hpvkit.checks import InputError
from hpvkit.interventions import SELF_SAMPLED, Screening, ScreeningTest
from hpvkit.models.design import Design
from hpvkit.models.outcomes import Item

YOUNG = 35  # up to this age, hysterectomy is rarer

# The kinds of women whom a test can tell apart. The last two have type 16 or 18, and the two before them other types.
HEALTHY, INFECTED, LESION, INFECTED_16_18, LESION_16_18 = range(5)
HAS_LESION = np.array([False, False, True, False, True])
HAS_HPV = np.array([False, True, True, True, True])
HAS_16_18 = np.array([False, False, False, True, True])


class Treated(NamedTuple):
    """Shares of the women tested, by kind."""

    ablated: Array
    excised: Array


class Pathway:
    """From a test to a cure, for women without HIV or for those with it. With no screening it tests nobody.

    Every share is of the women tested, by kind. `per_test` holds the visits and procedures that they have, and `ends`
    the chance, by kind and age, that their infection or lesion is gone afterwards. For one test that is

        P(positive) x P(passes any triage) x P(comes back) ** (further visits) x P(treated) x P(cured)

    and a retest adds a second chance. The steps are those of WHO's guideline of 2021.
    """

    def __init__(self, screening: Screening | None, design: Design, *, hiv: bool = False) -> None:
        self.screening = screening or Screening(coverage=0)
        self.design = design
        test = self.screening.test
        self.test = test if isinstance(test, ScreeningTest) else ScreeningTest(test, **design["tests"][test])
        self.finds_infection = test in design["finds_infection"]
        self.name = SELF_SAMPLED if self.screening.self_sampled else self.test.name
        self.ablates = (self.screening.treatment or ("ablation" if self.test.visits == 1 else "")) == "ablation"
        loss = self.screening.loss_per_visit
        # Losses come at each return, unless the design adds them up over the visits and takes them all at the first.
        self.returns = 1.0 if design["losses_add"] else 1 - loss  # the chance that she comes back for one visit
        self.completion = 1 - loss * (self.test.visits if design["losses_add"] else 1)  # who come for the next step
        self.hysterectomy = np.where(AGES <= YOUNG, *design["hysterectomy_share"])
        odds = design.get("hiv_failure", 1.0) if hiv else 1.0
        self.success = {
            name: share / (share + (1 - share) * odds) for name, share in design["treatment_success"].items()
        }
        self.per_test: dict[Item, Array] = {}
        self._follow()

    def _follow(self) -> None:
        """Follow those tested through triage, treatment and any retest. Shares are [kind]; `ends` is [kind, age]."""
        retest = self.design["retest"]
        ablation = self.design["ablation"]
        positive = self._tested(np.ones(len(HAS_HPV)), "tests")
        self._count("false_positives", positive * ~HAS_LESION)
        negative, referred = self._triaged(positive)
        if retest["offered"] and self.screening.triage:
            remains = np.where(HAS_LESION, 1, retest["still_infected"])  # HPV that has lasted
            again = self._tested(negative * self.returns, "further_tests", remains) * self.returns
            self._count("visits", again)
            referred = referred + again
        ablated, self._excised = self._ablate(referred) if self.ablates else self._confirm(referred, referred)
        self.treated = treated = ablated + self._excised
        cured = ablated * self.success[ablation["method"]] + self._excised * self.success["leep"]
        if retest["offered"]:
            cured = cured + self._retreated(treated, cured) * self.success["leep"]
        surer = self._excised[:, None] * self.hysterectomy * (self.success["hysterectomy"] - self.success["leep"])
        cleared = treated * HAS_HPV * ablation["ends_infection"]
        self.ends = np.where(HAS_LESION[:, None], cured[:, None] + surer, cleared[:, None])
        self.cures = self.ends[LESION_16_18]
        # A hidden cancer is taken to test as a lesion of type 16 or 18 does.
        self.finds_cancer = float(referred[LESION_16_18]) * self.design["cancer_follow_up"]

    def _retreated(self, treated: Array, cured: Array) -> Array:
        """Test again after treatment. A positive woman has colposcopy, and LEEP if her lesion is still there."""
        failed = np.divide(treated - cured, treated, out=np.zeros_like(cured), where=treated > 0)
        infected = (1 - self.design["ablation"]["ends_infection"]) * self.design["retest"]["still_infected"]
        back = treated * self.returns
        referred = self._tested(back, "further_tests", np.where(HAS_LESION, failed, infected)) * self.returns
        self._count("visits", referred)
        return self._confirm(referred, back * failed * self._positive() * self.returns).excised

    def _count(self, name: str, share: Array, of: str = "") -> None:
        self.per_test[Item(name, of)] = self.per_test.get(Item(name, of), 0) + share

    def _positive(self, remains: ArrayLike = 1) -> Array:
        """The chance of a positive test, where only a share `remains` still has what she had."""
        sensitivity = self.test.sensitivity
        specificity = self.test.specificity
        if self.screening.self_sampled:
            if "self_sampling" not in self.design:
                raise _too_old("self-sampling")
            sensitivity *= self.design["self_sampling"]["sensitivity"]
            specificity *= self.design["self_sampling"]["specificity"]
        has_it = (HAS_HPV if self.finds_infection else HAS_LESION) * np.asarray(remains)
        return has_it * sensitivity + (1 - has_it) * (1 - specificity)

    def _tested(self, women: Array, purpose: str, remains: ArrayLike = 1) -> Array:
        self._count(purpose, women, self.name)
        self._count("visits", women * (not self.screening.self_sampled))
        return women * self._positive(remains)

    def _triaged(self, positive: Array) -> tuple[Array, Array]:
        """Those whose triage is negative, and those who are at the clinic to be treated or to have colposcopy."""
        triage = self.screening.triage
        if triage and "triage" not in self.design:
            raise _too_old("triage")
        # The laboratory can type any sample, and do cytology on one that a clinician took. Other triage needs a visit.
        in_person = triage == "via" or (triage == "cytology" and self.screening.self_sampled)
        seen = positive * (self.completion if in_person else 1)
        self._count("visits", seen * in_person)
        passed = seen * HAS_16_18 if triage == "16/18" else seen
        if triage and triage != "16/18":
            accuracy = self.design["triage"][triage]
            self._count("further_tests", seen, triage)
            passed = seen * np.where(HAS_LESION, accuracy["sensitivity"], 1 - accuracy["specificity"])
        if self.ablates and (self.test.visits == 1 or triage == "via"):  # she is treated at the same visit
            return seen - passed, passed
        self._count("visits", passed * self.completion)
        return seen - passed, passed * self.completion

    def _ablate(self, women: Array) -> Treated:
        """Treat on the spot. Those whose lesion does not allow it come back for LEEP."""
        ablation = self.design["ablation"]
        treated = Treated(women * ablation["eligible"], women * (1 - ablation["eligible"]) * self.returns)
        self._count("treatments", treated.ablated, ablation["method"])
        self._count("needless_treatments", sum(treated) * ~HAS_LESION)
        if treated.excised.any():
            self._count("treatments", treated.excised, "leep")
            self._count("visits", treated.excised)
        return treated

    def _confirm(self, women: Array, with_lesion: Array) -> Treated:
        """Colposcopy and a biopsy, and then LEEP for a lesion. `with_lesion` is read for the kinds that had one."""
        accuracy = self.design["colposcopy"]
        another_visit = self.test.visits != 2  # with two, colposcopy and treatment share one
        with_lesion = HAS_LESION * with_lesion
        confirmed = with_lesion * accuracy["sensitivity"]
        excised = confirmed * (self.returns if another_visit else 1)
        self._count("diagnostics", women, "colposcopy")
        self._count("diagnostics", confirmed + (women - with_lesion) * (1 - accuracy["specificity"]), "biopsy")
        self._count("treatments", excised, "leep")
        self._count("visits", excised * another_visit)
        return Treated(0 * excised, excised)

    def counts(self, tests: ArrayLike, with_lesion: ArrayLike) -> dict[str, Array]:
        """What follows `tests`, of which `with_lesion` are in women with CIN2/3 and the rest in women with no HPV."""
        tests, with_lesion = np.broadcast_arrays(tests, with_lesion, AGES)[:2]
        by_kind = np.zeros((len(HAS_HPV), *tests.shape))
        by_kind[HEALTHY] = tests - with_lesion
        by_kind[LESION_16_18] = with_lesion
        words = {"tests": "test: ", "further_tests": "further test: "}  # as the first release's notebooks have them
        counts = self.counts_by_kind(by_kind)
        return {words.get(name, "") + (of or name): count for (name, of), count in counts.items()}

    def counts_by_kind(self, tested: Array) -> dict[Item, Array]:
        """What follows the tests in `tested`, which is `[kind, ..., age]`."""
        counts = dict(zip(self.per_test, np.tensordot(np.array([*self.per_test.values()]), tested, 1), strict=True))
        if not self.ablates:
            hysterectomies = np.tensordot(self._excised, tested, 1) * self.hysterectomy
            counts[Item("treatments", "hysterectomy")] = hysterectomies
            counts[Item("treatments", "leep")] -= hysterectomies
        return counts


def _too_old(feature: str) -> InputError:
    return InputError(f"This model has the Lao study's screening, which has no {feature}; calibrate the country again.")
