"""Published evaluations of vaccination, run again through the static model with their own inputs.

The table is `data.valid` of the R package prime. It is read from the world data on each run.
"""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from hpvkit.ages import AGES, Array
from hpvkit.analysis.impact import cohort_impact
from hpvkit.inputs import sources
from hpvkit.inputs.countries import country
from hpvkit.inputs.setting import Country
from hpvkit.inputs.world_files import WorldFiles
from hpvkit.interventions import Vaccination
from hpvkit.studies.agreement import PREDICTED, UNKNOWN, Comparison, agreement, yes_or_no
from hpvkit.studies.validation.age_warning import without_age_warning

FILE = "data.valid.rda"
BANDS = [*(f"{age}-{age + 4}" for age in range(0, 80, 5)), "80+"]
SAVES = "CS"  # the table's mark for cost-saving
SHARE = 0.5
REASON = "Half the published ratio: the models differ, and the table gives no survival, utilities or lesion costs."
TREATMENT = "The study gives a range for the cost of treating a cancer, and we agree at one end of it."
NATIONAL = f"{UNKNOWN} We would agree with the country's GLOBOCAN rates in place of the study's own incidence."
DEBUT = "We agree if no girl has had sex before she is vaccinated."
SMALL_DIFFERENCE = (
    "Our net cost is under half the cost of vaccination, so the ratio magnifies any error in the savings."
)


@cache
def published() -> pd.DataFrame:
    """A row for each evaluation. Its money is in 2011 international dollars."""
    source = next(source for source in sources.manifest() if source.name == FILE)
    return WorldFiles({FILE: sources.fetch(source)}).r_table("valid").reset_index(drop=True)


def own_incidence(study: pd.Series) -> Array | None:
    """The study's cancers per woman-year, if it has any: none before its first band, and level after its last."""
    rates = study[BANDS].astype(float)
    return None if rates.isna().all() else rates.ffill().fillna(0).to_numpy()[(AGES // 5).clip(max=16)] / 1e5


def setting(study: pd.Series, *, own_rates: bool = True, cost_end: float = 0.5) -> Country:
    """The study's country, with its type share, costs and incidence. Deaths for each case stay the country's.

    `cost_end` picks the cost of treatment, from the low end of the study's range (0) to the high end (1).
    """
    place = country(study["iso2"], globocan=2018, life_table="who")
    incidence = own_incidence(study) if own_rates else None
    if incidence is not None:
        scale = np.divide(incidence, place.incidence, out=np.zeros(len(AGES)), where=place.incidence > 0)
        place = replace(
            place, incidence=incidence, mortality=place.mortality * scale, prevalence=place.prevalence * scale
        )
    return replace(place, vaccine_shares={"2v": study["Cervical cancer due to 16/18"]}).with_costs(
        currency="2011 I$",
        vaccine_price=0.0,
        delivery_cost=0.0,
        delivery_per_girl=study["Vaccine total costs"],
        treatment_cost=float(np.interp(cost_end, [0, 1], [study["CeCx cost low"], study["CeCx cost high"]])),
        gdp_per_head=study["GDP per capita"],
    )


def rerun(study: pd.Series, place: Country) -> pd.Series:
    """Our result, with its `ratio`: the net cost of a life-year if the study counts those, or else of a DALY."""
    girls = Vaccination(
        age=study["Age at vaccination"],
        coverage=study["Vaccine coverage"],
        efficacy=study["Vaccine efficacy vs vaccine type infection"],
    )
    rates = {"discount": study["Discount rate: costs"], "health_discount": study["Discount rate: benefits"]}
    with without_age_warning():
        result = cohort_impact(place, girls, cohort_size=1, **rates)
    result["ratio"] = result["net_cost"] / result["yll_averted" if study["Denominator"] == "LY" else "dalys_averted"]
    return result


def comparisons(lacking: str = "", *, named: bool = True) -> pd.DataFrame:
    """Each evaluation's ratio, and its decision at one GDP per head. `lacking` says why there is no world data.

    Evaluations that are not `named` have only their numbers.
    """
    if lacking:
        check = "The ICER and the decision of each evaluation in prime's data.valid"
        return agreement("evaluations", [Comparison(check, math.nan, None, math.nan, PREDICTED, lacking, REASON)])
    return agreement("evaluations", [row for _, study in published().iterrows() for row in _compare(study, named)])


def _compare(study: pd.Series, named: bool) -> list[Comparison]:
    number = study.name + 1
    name = f"{number}. {study['Author']} {study['Year']}, {study['Country']}" if named else f"Evaluation {number}"
    # Where a study has both, its incidence is that with no screening.
    printed = study["ICER vs screen" if study["ICER vs no prevention"] == "na" else "ICER vs no prevention"]
    theirs = -math.inf if printed == SAVES else float(printed)
    place = setting(study)
    ours = rerun(study, place)
    gdp = place.gdp_per_head

    def close(ratio: float) -> bool:
        return ratio < 0 if printed == SAVES else abs(ratio - theirs) <= SHARE * theirs

    # A change is named only if it alone ends the miss.
    trials = [
        *((TREATMENT, setting(study, cost_end=end)) for end in (0, 1)),
        (DEBUT, replace(place, debuted=np.zeros(len(AGES)))),
        (NATIONAL, setting(study, own_rates=False)),
    ]
    ratios = [(cause, rerun(study, other)["ratio"]) for cause, other in trials]
    small = abs(ours["net_cost"]) < ours["vaccination_cost"] / 2
    cause = next((cause for cause, ratio in ratios if close(ratio)), f"{UNKNOWN} {SMALL_DIFFERENCE}" if small else "")
    if printed == SAVES:
        size = yes_or_no(f"{name}: saves money", True, ours["ratio"] < 0, PREDICTED, cause)
    else:
        check = f"{name}: I$ a {study['Denominator']}"
        size = Comparison(check, theirs, ours["ratio"], SHARE * theirs, PREDICTED, cause, REASON)
    worth_it = theirs < gdp
    cause = next((cause for cause, ratio in ratios if (ratio < gdp) == worth_it), "")
    return [size, yes_or_no(f"{name}: under GDP per head", worth_it, ours["ratio"] < gdp, PREDICTED, cause)]
