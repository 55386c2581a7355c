"""What the country already does, and what its vaccination has averted and will avert."""

import warnings
from dataclasses import replace

import pandas as pd

from hpvkit.economics.valuation import impact
from hpvkit.formats import number
from hpvkit.inputs.setting import Country
from hpvkit.interventions import THIS_YEAR, Vaccination
from hpvkit.models import static
from hpvkit.reports.blocks import Blocks, Chart, Heading, Paragraph, Sheet
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.wording import knows_today, screening_today, vaccination_today
from hpvkit.text import NOTHING, Text, sentences
from hpvkit.views.charts import areas

COUNTS = ["girls_vaccinated", "cases_averted", "deaths_averted"]


def _averted(country: Country, given: Vaccination, last_year: int) -> pd.DataFrame:
    """By calendar year, from the girls vaccinated up to `last_year`. The static model takes no boys and no waning."""
    first = max(given.year, country.demography.first_year)
    last = min(last_year, given.last_year or last_year)
    rounds = [replace(item, boys_coverage=None) for item in given.schedule if first <= item.year <= last]
    goes_on = given.goes_on or not given.schedule
    if last < first or not (rounds or goes_on):
        return pd.DataFrame(columns=COUNTS, dtype=float)
    plain = replace(given, boys_coverage=0, duration=None, hiv_doses=None)
    if first > given.year:  # its start has been cut off
        plain = replace(plain, catch_up_to=None, phase_in=1)
    girls = replace(plain, year=first, last_year=last, schedule=rounds, goes_on=goes_on and bool(rounds))
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # of older girls, which the section tells
        return impact(*static.run(country, girls), country=country, by="year")[COUNTS]


def _last_year(appraisal: Appraisal) -> int:
    return max(appraisal.vaccination.last_year or THIS_YEAR, THIS_YEAR)


def by_year(appraisal: Appraisal) -> pd.DataFrame:
    """What today's vaccination averts: in the girls vaccinated so far, and in those to come if it goes on."""
    given = appraisal.country.today.vaccination
    assert given is not None
    so_far, in_all = (_averted(appraisal.country, given, year) for year in (THIS_YEAR - 1, _last_year(appraisal)))
    so_far = so_far.reindex(in_all.index, fill_value=0.0)
    return pd.concat({"so_far": so_far, "to_come": (in_all - so_far).clip(lower=0)}, axis=1).rename_axis("year")


def section(appraisal: Appraisal) -> Blocks:
    country = appraisal.country
    if not knows_today(country):
        return
    yield Heading(Text("What {country} already does").fill(country=country.name))
    yield Paragraph(sentences(vaccination_today(country), screening_today(country)))
    if not country.today.vaccination:
        return
    yearly = by_year(appraisal)
    note = Text(
        "The present programme against none, in girls vaccinated before {year} (so far) and from then to {last} "
        "(to come); static model, not discounted"
    ).fill(year=THIS_YEAR, last=_last_year(appraisal))
    yield Sheet("Today", note, yearly.set_axis([f"{count}_{when}" for when, count in yearly.columns], axis=1))
    if not yearly.to_numpy().any():
        return
    yield Paragraph(sentences(_so_far(yearly["so_far"]), _to_come(yearly["to_come"], _last_year(appraisal))))
    names = {"so_far": f"Vaccinated before {THIS_YEAR}", "to_come": f"Vaccinated from {THIS_YEAR} on"}
    cases = yearly.xs("cases_averted", axis=1, level=1).rename(columns=names).rename_axis("Calendar year")
    if cases.to_numpy().any():
        title = Text("The present programme will prevent the most cancers around {year}")
        title = title.fill(year=cases.sum(axis=1).idxmax())
        yield Chart(areas, cases.loc[:, cases.any()], title=title, y="Cancers prevented a year")
    limits = Text(
        "These counts are the static model's, against no vaccination and with protection for life. They leave out "
        "boys, herd effects and any gain to girls vaccinated after they first had sex. Where vaccination has already "
        "lowered the cancer rates used here, they are too low for that reason as well. "
        "Do not add them to the figures in the rest of this report, which may count the same girls."
    )
    known = country.demography.first_year
    cut_off = Text("Girls vaccinated before {year} are left out, since the population is not known.").fill(year=known)
    yield Paragraph(sentences(limits, cut_off if country.today.vaccination.year < known else None), "small")


def _totals(counts: pd.DataFrame) -> dict[str, str]:
    return {name: number(counts[name].sum(), 2) for name in COUNTS}


def _so_far(counts: pd.DataFrame) -> Text:
    if not counts["girls_vaccinated"].any():
        return NOTHING
    past = counts.loc[: THIS_YEAR - 1, "cases_averted"].sum()
    already = Text("hardly any cancers") if past < 1.5 else Text("about {cases} cancers")
    return Text(
        "About {girls_vaccinated} girls were vaccinated before {year}. That has prevented {already} so far, since "
        "most are still too young for the disease. Over their lives it will prevent about {cases_averted} cancers "
        "and {deaths_averted} deaths."
    ).fill(year=THIS_YEAR, already=already.fill(cases=number(round(past), 2)), **_totals(counts))


def _to_come(counts: pd.DataFrame, last_year: int) -> Text:
    if counts["girls_vaccinated"].sum() < 1:
        return Text("At its latest level, the programme reaches no more girls from {year} on.").fill(year=THIS_YEAR)
    return Text(
        "Going on as it is from {year} to {last} would reach {girls_vaccinated} girls, and prevent {cases_averted} "
        "cancers and {deaths_averted} deaths among them."
    ).fill(year=THIS_YEAR, last=last_year, **_totals(counts))
