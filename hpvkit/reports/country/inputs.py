"""Each input, with its source."""

import numpy as np
import pandas as pd

from hpvkit.formats import money, number, percent, span
from hpvkit.inputs import parameters
from hpvkit.inputs.provenance import yours
from hpvkit.inputs.setting import AMOUNTS, Country
from hpvkit.interventions import THIS_YEAR, VACCINE_NAMES
from hpvkit.reports.blocks import Blocks, Paragraph, Sheet, Table
from hpvkit.reports.country import burden_today
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.wording import knows_today, routine, screening_offer, unit_costs
from hpvkit.text import Text

ADULTS = slice(15, 50)
INPUT_NAMES = {
    "burden": Text("Cancer rates"),
    "prevalence": Text("Cancer prevalence"),
    "population": Text("Population"),
    "life_table": Text("Life table"),
    "type_shares": Text("HPV type shares"),
    "debut": Text("Age at sexual debut"),
    "men_debut": Text("Men's age at sexual debut"),
    "hiv": Text("HIV in women"),
    "hiv_treatment": Text("HIV treatment"),
    "other_cancers": Text("Other HPV cancers"),
    "today_vaccination": Text("Vaccination so far"),
    "today_screening": Text("Screening today"),
    "vaccine_price": Text("Vaccine price"),
    "delivery_cost": Text("Delivery per dose"),
    "delivery_per_girl": Text("Delivery per girl"),
    "treatment_cost": Text("Treatment per cancer"),
    "treated_share": Text("Share of cancers treated"),
    "warts_cost": Text("Treatment per episode of warts"),
    "screening_costs": Text("Screening costs"),
    "wastage": Text("Wastage"),
    "gdp_per_head": Text("GDP per head"),
    "opportunity_cost": Text("Health opportunity cost"),
    "health_spending": Text("Government health spending"),
    "exchange_rate": Text("Exchange rate"),
    "income_group": Text("Income group"),
    "intervals": Text("Uncertainty intervals"),
}
FOR_TRANSMISSION = ("men_debut", "hiv", "hiv_treatment", "screening_costs")
FOR_INFORMATION = ("other_cancers", "warts_cost", "treated_share", "exchange_rate", "health_spending")


def in_a_sentence(name: str) -> str:
    """An input's name in lower case, but for its abbreviations."""
    return " ".join(word if word.isupper() else word.lower() for word in INPUT_NAMES[name].split())


def fallbacks(appraisal: Appraisal) -> list[str]:
    """The borrowed or assumed inputs that this report's figures rest on."""
    unused = FOR_INFORMATION if appraisal.scenario.dynamic else FOR_INFORMATION + FOR_TRANSMISSION
    return [name for name in appraisal.country.fallbacks if name in INPUT_NAMES and name not in unused]


def your_inputs(appraisal: Appraisal) -> list[str]:
    """The inputs that the user gave."""
    given = appraisal.country.sources
    names = [in_a_sentence(name) for name in INPUT_NAMES if name in given and given[name].yours]
    return [*names, Text("vaccination schedule")] if appraisal.vaccination.schedule else names


def _schedule_rows(appraisal: Appraisal) -> list[tuple[str, str, str]]:
    if not (rounds := appraisal.vaccination.schedule):
        return []
    ages = span(min(item.age_first for item in rounds), max(item.age_last for item in rounds))
    coverage = span(*(percent(end(item.coverage for item in rounds), 3) for end in (min, max)))
    file = appraisal.scenario.files.get("schedule") or appraisal.scenario.files.get("scenario")
    source = appraisal.country.sources.get("schedule") or yours(file.path.name if file else "its rounds")
    return [("Schedule", f"{coverage} of girls aged {ages}", source.text)]


def _optional_values(country: Country) -> dict[str, str]:
    """The inputs that a place may lack."""
    currency = country.costs.currency
    girls = country.today.vaccination
    values = {"today_vaccination": f"Since {girls.year}; lately {routine(girls)}" if girls else "No programme"}
    if country.today.screening:
        values["today_screening"] = screening_offer(country.today.screening)
    if country.men_debuted is not None:
        values["men_debut"] = f"{percent(country.men_debuted[15])} by age 15"
    if country.hiv:
        hiv = country.hiv.during(range(THIS_YEAR, THIS_YEAR + 1))
        share = np.average(hiv.prevalence[0, ADULTS], weights=country.demography.women(THIS_YEAR)[ADULTS])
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


def input_table(appraisal: Appraisal, *, with_programme: bool = True) -> pd.DataFrame:
    """Each input, its value or a summary of it, and its source. Only a report's programme needs some of them."""
    country = appraisal.country
    vaccination = appraisal.vaccination
    age = vaccination.age
    left = country.life_tables(vaccination.year - age).expectancy[age]
    low, high = country.intervals["cases"]
    values = {
        "burden": f"{number(burden_today.current_burden(appraisal)['standardised_incidence'])} cases per 100,000",
        "prevalence": "By age",
        "population": f"{number(country.demography.women(vaccination.year)[age])} girls aged {age}",
        "life_table": f"{number(left)} years left at {age}",
        "type_shares": f"{percent(country.vaccine_share(vaccination.vaccine), 3)} of cancers",
        "debut": f"{percent(country.debuted[15])} by age 15",
        **{name: appraisal.money(getattr(country.costs, name)) for name in (*AMOUNTS, "warts_cost")},
        "screening_costs": unit_costs(country.costs),
        "wastage": percent(country.costs.wastage),
        "gdp_per_head": appraisal.money(country.gdp_per_head),
        "income_group": country.income_group.capitalize(),
        "intervals": f"Cases ×{number(low, 2)} to ×{number(high, 2)}",
        **_optional_values(country),
    }
    rows: list[tuple[str, str, str]] = [
        (label, values.get(name, "No data"), f"{'FALLBACK. ' if source.fallback else ''}{source.text}")
        for name, label in INPUT_NAMES.items()
        if (source := country.sources.get(name)) and (with_programme or name != "intervals")
    ]
    common = parameters.entries("common")
    weights = ", ".join(f"{phase} {weight}" for phase, weight in common["disability_weights"]["value"].items())
    protection = "With cross-protection" if vaccination.cross_protection else "No cross-protection"
    rows += _schedule_rows(appraisal)
    rows.append(("Disability weights", weights.capitalize(), common["disability_weights"]["source"]))
    if with_programme:
        rows.append(("Efficacy", f"{percent(vaccination.efficacy, 3)}, for life", f"Assumption. {protection}"))
    if not country.opportunity_cost:
        rows.append(("Lower threshold", "A share of GDP per head", common["lower_threshold"]["source"]))
    return pd.DataFrame(rows, columns=["Input", "Value", "Source"])


def section(appraisal: Appraisal) -> Blocks:
    rows = input_table(appraisal)
    yield Table(rows)
    achieved = appraisal.country.coverage_achieved
    if achieved and not knows_today(appraisal.country):
        words = Text(
            "For comparison, WHO and UNICEF put the existing programme's last-dose coverage at {coverage} in {year}, "
            "the latest year in the data. This report compares vaccination with no vaccination, not with that "
            "programme."
        )
        yield Paragraph(words.fill(coverage=percent(achieved[max(achieved)]), year=max(achieved)))
    if rounds := appraisal.vaccination.schedule:
        yield Sheet("Schedule", Text("Coverage is of the girls not yet vaccinated"), pd.DataFrame(map(vars, rounds)))
    yield Sheet("Inputs", Text("Money in {currency}; not discounted").fill(currency=appraisal.currency), rows)
