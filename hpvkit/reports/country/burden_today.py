"""Cervical cancer today."""

import numpy as np
import pandas as pd

from hpvkit.ages import AGES
from hpvkit.economics.valuation import impact
from hpvkit.formats import number, percent
from hpvkit.inputs import parameters
from hpvkit.interventions import VACCINE_NAMES
from hpvkit.models.burden import standardised_rate, yearly_cases
from hpvkit.reports.blocks import Blocks, Chart, Paragraph, Sheet, once
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.wording import knows_today
from hpvkit.text import Text
from hpvkit.views.charts import lines

PROFILE_AGES = slice(10, 91)


@once
def current_burden(appraisal: Appraisal) -> dict[str, float]:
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


def by_age(appraisal: Appraisal) -> pd.DataFrame:
    """Rates per 100,000 women a year, and what the programme averts, undiscounted."""
    averted = impact(appraisal.without, appraisal.with_it, country=appraisal.country, by="age")
    rates = {"incidence": 1e5 * appraisal.country.incidence, "mortality": 1e5 * appraisal.country.mortality}
    table = pd.DataFrame(rates, index=pd.Index(AGES, name="age"))
    return table.join(averted[["cases_averted", "deaths_averted", "dalys_averted"]])


def _women(count: float) -> str:
    return number(count, 2 if count < 100 else 3)


def section(appraisal: Appraisal) -> Blocks:
    country = appraisal.country
    burden = current_burden(appraisal)
    words = Text(
        "At current rates, about {cases} women in {country} will be diagnosed with cervical cancer in {year}, and "
        "{deaths} will die of it. That is {rate} cases per 100,000 women, standardised to the WHO world population. "
        "Without vaccination, {risk} of the girls in this programme would get the cancer. The {vaccine} vaccine's "
        "types cause {share} of cases."
    ).fill(
        cases=_women(burden["cases"]),
        country=country.name,
        year=appraisal.vaccination.year,
        deaths=_women(burden["deaths"]),
        rate=number(burden["standardised_incidence"]),
        risk=percent(burden["risk"]),
        vaccine=VACCINE_NAMES[appraisal.vaccination.vaccine],
        share=percent(country.vaccine_share(appraisal.vaccination.vaccine)),
    )
    yield Paragraph(words)
    if knows_today(country) and country.sources["burden"].globocan:
        words = Text(
            "The rates are those of {year}, when they gave {cases} cases. IARC's own site standardises to Segi's "
            "population, which is younger, so its rate is usually lower than ours."
        ).fill(year=country.burden_year, cases=_women(float(yearly_cases(country, country.burden_year))))
        yield Paragraph(words, "small")
    rows = by_age(appraisal)
    rates = rows.iloc[PROFILE_AGES][["incidence", "mortality"]]
    title = Text("The rate of new cancers is highest from age {age}").fill(age=rates["incidence"].idxmax())
    rates = rates.set_axis(["New cancers", "Deaths"], axis=1).rename_axis("Age (years)")
    yield Chart(lines, rates, title=title, y="Per 100,000 women a year")
    note = Text("Rates per 100,000 women a year; the rest over the whole programme, not discounted")
    yield Sheet("By age", note, rows)
