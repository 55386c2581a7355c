"""Each input, with its source."""

import numpy as np
import pandas as pd
from IPython.display import display

from hpvkit.formats import money, number, percent, span
from hpvkit.inputs import parameters
from hpvkit.inputs.provenance import yours
from hpvkit.inputs.setting import AMOUNTS, Country
from hpvkit.interventions import THIS_YEAR, VACCINE_NAMES
from hpvkit.reports.country import burden_today
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.sections import Sheet, once, paragraph
from hpvkit.reports.wording import knows_today, routine, screening_offer, unit_costs
from hpvkit.views.tables import table

ADULTS = slice(15, 50)
INPUT_NAMES = {
    "burden": "Cancer rates",
    "prevalence": "Cancer prevalence",
    "population": "Population",
    "life_table": "Life table",
    "type_shares": "HPV type shares",
    "debut": "Age at sexual debut",
    "men_debut": "Men's age at sexual debut",
    "hiv": "HIV in women",
    "hiv_treatment": "HIV treatment",
    "other_cancers": "Other HPV cancers",
    "today_vaccination": "Vaccination so far",
    "today_screening": "Screening today",
    "vaccine_price": "Vaccine price",
    "delivery_cost": "Delivery per dose",
    "delivery_per_girl": "Delivery per girl",
    "treatment_cost": "Treatment per cancer",
    "treated_share": "Share of cancers treated",
    "warts_cost": "Treatment per episode of warts",
    "screening_costs": "Screening costs",
    "wastage": "Wastage",
    "gdp_per_head": "GDP per head",
    "opportunity_cost": "Health opportunity cost",
    "health_spending": "Government health spending",
    "exchange_rate": "Exchange rate",
    "income_group": "Income group",
    "intervals": "Uncertainty intervals",
}
FOR_TRANSMISSION = ("men_debut", "hiv", "hiv_treatment", "screening_costs")
FOR_INFORMATION = ("other_cancers", "warts_cost", "treated_share", "exchange_rate", "health_spending")


def in_a_sentence(name: str) -> str:
    return INPUT_NAMES[name].lower().replace("gdp", "GDP").replace("hpv", "HPV").replace("hiv", "HIV")


def fallbacks(appraisal: Appraisal) -> list[str]:
    """The borrowed or assumed inputs that this report's figures rest on."""
    unused = FOR_INFORMATION + FOR_TRANSMISSION * (not appraisal.scenario.dynamic)
    return [name for name in appraisal.country.fallbacks if name in INPUT_NAMES and name not in unused]


def your_inputs(appraisal: Appraisal) -> list[str]:
    """The inputs that the user gave."""
    given = appraisal.country.sources
    names = [in_a_sentence(name) for name in INPUT_NAMES if name in given and given[name].yours]
    return names + ["vaccination schedule"] * bool(appraisal.vaccination.schedule)


def _schedule_rows(appraisal: Appraisal) -> list[tuple[str, str, str]]:
    rounds, files = appraisal.vaccination.schedule, appraisal.scenario.files
    if not rounds:
        return []
    ages = span(min(item.age_first for item in rounds), max(item.age_last for item in rounds))
    coverage = span(*(percent(end(item.coverage for item in rounds), 3) for end in (min, max)))
    file = files.get("schedule") or files.get("scenario")
    source = appraisal.country.sources.get("schedule") or yours(file.path.name if file else "its rounds")
    return [("Schedule", f"{coverage} of girls aged {ages}", source.text)]


def _optional_values(country: Country) -> dict[str, str]:
    """The inputs that a place may lack."""
    currency, women = country.costs.currency, country.demography.women(THIS_YEAR)
    girls, screening, values = country.today.vaccination, country.today.screening, {}
    values["today_vaccination"] = f"Since {girls.year}; lately {routine(girls)}" if girls else "No programme"
    if screening:
        values["today_screening"] = screening_offer(screening)
    if country.men_debuted is not None:
        values["men_debut"] = f"{percent(country.men_debuted[15])} by age 15"
    if country.hiv:
        hiv = country.hiv.during(range(THIS_YEAR, THIS_YEAR + 1))
        share = np.average(hiv.prevalence[0, ADULTS], weights=women[ADULTS])
        values["hiv"] = f"{percent(share)} at ages 15 to 49"
        values["hiv_treatment"] = f"{percent(hiv.on_treatment[0])} of those with HIV"
    if country.other_cancers:
        people = country.demography.people(THIS_YEAR)
        cases = sum(people[cancer.sex] @ cancer.incidence for cancer in country.other_cancers)
        values["other_cancers"] = f"{number(cases, 2)} a year, in both sexes"
    if country.opportunity_cost:
        low, central, high = map(percent, country.opportunity_cost)
        values["opportunity_cost"] = f"{central} of GDP per head ({low} to {high})"
    if country.health_spending:
        values["health_spending"] = f"{money(country.health_spending, currency)} per head"
    if country.treated_share is not None:
        values["treated_share"] = percent(country.treated_share)
    if country.exchange_rate:
        values["exchange_rate"] = f"{number(country.exchange_rate)} in local currency per US$"
    if prices := country.costs.vaccine_prices:
        values["vaccine_price"] = "; ".join(
            f"{VACCINE_NAMES[name]} {money(price, currency)}" for name, price in prices.items()
        )
    return values


@once
def input_table(appraisal: Appraisal) -> pd.DataFrame:
    """Each input, its value or a summary of it, and its source."""
    country, vaccination = appraisal.country, appraisal.vaccination
    costs, age = country.costs, vaccination.age
    left = country.life_tables(vaccination.year - age).expectancy[age]
    low, high = country.intervals["cases"]
    values = {
        "burden": f"{number(burden_today.now(appraisal)['standardised_incidence'])} cases per 100,000",
        "prevalence": "By age",
        "population": f"{number(country.demography.women(vaccination.year)[age])} girls aged {age}",
        "life_table": f"{number(left)} years left at {age}",
        "type_shares": f"{percent(country.vaccine_share(vaccination.vaccine), 3)} of cancers",
        "debut": f"{percent(country.debuted[15])} by age 15",
        **{name: money(getattr(costs, name), costs.currency) for name in (*AMOUNTS, "warts_cost")},
        "screening_costs": unit_costs(costs),
        "wastage": percent(costs.wastage),
        "gdp_per_head": money(country.gdp_per_head, costs.currency),
        "income_group": country.income_group.capitalize(),
        "intervals": f"Cases ×{number(low, 2)} to ×{number(high, 2)}",
        **_optional_values(country),
    }
    rows = [
        (label, values.get(name, "No data"), f"{'FALLBACK. ' if source.fallback else ''}{source.text}")
        for name, label in INPUT_NAMES.items()
        if (source := country.sources.get(name))
    ]
    common = parameters.entries("common")
    weights = ", ".join(f"{phase} {weight}" for phase, weight in common["disability_weights"]["value"].items())
    protection = "With cross-protection" if vaccination.cross_protection else "No cross-protection"
    rows += [
        *_schedule_rows(appraisal),
        ("Disability weights", weights.capitalize(), common["disability_weights"]["source"]),
        ("Efficacy", f"{percent(vaccination.efficacy, 3)}, for life", f"Assumption. {protection}"),
    ]
    if not country.opportunity_cost:
        rows.append(("Lower threshold", "A share of GDP per head", common["lower_threshold"]["source"]))
    return pd.DataFrame(rows, columns=["Input", "Value", "Source"])


def section(appraisal: Appraisal) -> None:
    display(table(input_table(appraisal)))
    achieved = appraisal.country.coverage_achieved
    if achieved and not knows_today(appraisal.country):
        year = max(achieved)
        paragraph(
            f"For comparison, WHO and UNICEF put the existing programme's last-dose coverage at "
            f"{percent(achieved[year])} in {year}, the latest year in the data. This report compares vaccination with "
            "no vaccination, not with that programme."
        )


def sheets(appraisal: Appraisal) -> dict[str, Sheet]:
    found = {}
    if rounds := appraisal.vaccination.schedule:
        found["Schedule"] = Sheet("Coverage is of the girls not yet vaccinated", pd.DataFrame(map(vars, rounds)))
    note = f"Money in {appraisal.country.costs.currency}; not discounted"
    return found | {"Inputs": Sheet(note, input_table(appraisal))}
