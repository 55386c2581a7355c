"""Cervical cancer today."""

import numpy as np
import pandas as pd
from IPython.display import display

from hpvkit.ages import AGES
from hpvkit.economics.valuation import impact
from hpvkit.formats import number, percent
from hpvkit.inputs import parameters
from hpvkit.interventions import VACCINE_NAMES
from hpvkit.models.burden import standardised_rate, yearly_cases
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.sections import Sheet, once, paragraph
from hpvkit.reports.wording import knows_today
from hpvkit.views.charts import lines

PROFILE_AGES = slice(10, 91)


@once
def now(appraisal: Appraisal) -> dict[str, float]:
    """Cancer in the programme's first year, at today's rates."""
    year = appraisal.vaccination.year
    standard = parameters.standard_population()
    return {
        "cases": float(yearly_cases(appraisal.country, year)),
        "deaths": float(appraisal.country.demography.women(year) @ appraisal.country.mortality),
        "standardised_incidence": float(standardised_rate(appraisal.country.incidence, standard)),
        "risk": float(appraisal.without["cases"].sum() / appraisal.without["women"][_entries(appraisal)].sum()),
    }


def _entries(appraisal: Appraisal) -> np.ndarray:
    """The year and age at which each cohort is first followed."""
    followed = appraisal.without["women"] > 0
    return followed & ~np.pad(followed, ((1, 0), (1, 0)))[:-1, :-1]


@once
def by_age(appraisal: Appraisal) -> pd.DataFrame:
    """Rates per 100,000 women a year, and what the programme averts, undiscounted."""
    averted = impact(appraisal.without, appraisal.with_it, country=appraisal.country, by="age")
    rates = {"incidence": 1e5 * appraisal.country.incidence, "mortality": 1e5 * appraisal.country.mortality}
    table = pd.DataFrame(rates, index=pd.Index(AGES, name="age"))
    return table.join(averted[["cases_averted", "deaths_averted", "dalys_averted"]])


def _women(count: float) -> str:
    return number(count, 2 if count < 100 else 3)


def section(appraisal: Appraisal) -> None:
    today, country, vaccination = now(appraisal), appraisal.country, appraisal.vaccination
    paragraph(
        f"At current rates, about {_women(today['cases'])} women in {country.name} will be diagnosed with cervical "
        f"cancer in {vaccination.year}, and {_women(today['deaths'])} will die of it. That is "
        f"{number(today['standardised_incidence'])} cases per 100,000 women, standardised to the WHO world population. "
        f"Without vaccination, {percent(today['risk'])} of the girls in this programme would get the cancer. The "
        f"{VACCINE_NAMES[vaccination.vaccine]} vaccine's types cause "
        f"{percent(country.vaccine_share(vaccination.vaccine))} of cases."
    )
    if knows_today(country) and country.sources["burden"].globocan:
        paragraph(
            f"The rates are those of {country.burden_year}, when they gave "
            f"{_women(float(yearly_cases(country, country.burden_year)))} cases. IARC's own site standardises to "
            "Segi's population, which is younger, so its rate is usually lower than ours.",
            "small",
        )
    rates = by_age(appraisal).iloc[PROFILE_AGES][["incidence", "mortality"]]
    title = f"The rate of new cancers is highest from age {rates['incidence'].idxmax()}"
    rates = rates.set_axis(["New cancers", "Deaths"], axis=1).rename_axis("Age (years)")
    display(lines(rates, title=title, y="Per 100,000 women a year"))


def sheets(appraisal: Appraisal) -> dict[str, Sheet]:
    note = "Rates per 100,000 women a year; the rest over the whole programme, not discounted"
    return {"By age": Sheet(note, by_age(appraisal))}
