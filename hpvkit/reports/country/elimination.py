"""When cervical cancer would be eliminated, under WHO's targets."""

from collections.abc import Iterator

import pandas as pd

from hpvkit.analysis.dynamic.strategies import elimination_year, incidence_by_year, who_strategies
from hpvkit.formats import number, percent
from hpvkit.inputs import parameters
from hpvkit.inputs.setting import Country
from hpvkit.interventions import VACCINE_NAMES, Strategy
from hpvkit.reports.blocks import Blocks, Chart, Heading, Paragraph, Sheet
from hpvkit.reports.country.transmission import HORIZON, DynamicAppraisal
from hpvkit.reports.wording import knows_today, screening_offer
from hpvkit.text import NOTHING, Text, sentences
from hpvkit.views.dynamic_charts import elimination_chart


def targets_for(dynamic: DynamicAppraisal) -> dict[str, Strategy]:
    """WHO's targets, with the report's vaccine. They lower nothing that the country does today."""
    girls = dynamic.static.vaccination
    return who_strategies(girls.vaccine, girls.year, girls.efficacy, today=dynamic.country.today)


def under_targets(dynamic: DynamicAppraisal) -> pd.DataFrame:
    """Age-standardised incidence, by year and strategy."""
    return incidence_by_year(dynamic.calibration, targets_for(dynamic), years=HORIZON)


def section(dynamic: DynamicAppraisal) -> Blocks:
    yield Heading(Text("The road to elimination"))
    incidence = under_targets(dynamic)
    threshold = parameters.values("elimination")["threshold"]
    targets = targets_for(dynamic)["90-70-90"]
    assert targets.vaccination and targets.screening
    meaning = Text(
        "Cervical cancer counts as eliminated below {threshold} cases per 100,000 women a year, here standardised to "
        "the WHO world population."
    ).fill(threshold=threshold)
    as_today = Text("If today's programmes go on as they are, {outcome}.") if knows_today(dynamic.country) else NOTHING
    outcomes = Text(
        "If {coverage} of girls get the {vaccine} vaccine every year, with a catch-up to {oldest}, {vaccinated}. Add "
        "WHO's targets for screening and treatment, and {screened}. Those mean screening {offer}. Of the women who "
        "are asked to come back, {returning} do. Screening can raise the count at first, because it finds cancers "
        "that were hidden."
    ).fill(
        coverage=percent(targets.vaccination.coverage),
        vaccine=VACCINE_NAMES[targets.vaccination.vaccine],
        oldest=targets.vaccination.catch_up_to,
        vaccinated=_outcome(incidence["Vaccination alone"], threshold),
        screened=_outcome(incidence["90-70-90"], threshold),
        offer=screening_offer(targets.screening),
        returning=percent(1 - targets.screening.loss_per_visit),
    )
    yield Paragraph(sentences(meaning, as_today.fill(outcome=_outcome(incidence["As today"], threshold)), outcomes))
    yield Paragraph(sentences(*_starting_point(dynamic.country)), "small")
    yield Chart(elimination_chart, incidence)
    yield Sheet("Elimination", Text("Cases per 100,000 women a year, WHO world standard population"), incidence)


def _outcome(incidence: pd.Series, threshold: float) -> Text:
    year = elimination_year(incidence, threshold=threshold)
    if year is None:
        return Text("it is still {rate} in {year}").fill(rate=number(incidence.iloc[-1], 2), year=incidence.index[-1])
    words = Text("it is under that from the start") if year == incidence.index[0] else Text("it gets there in {year}")
    return words.fill(year=year)


def _starting_point(country: Country) -> Iterator[Text]:
    if knows_today(country):
        yield Text("These projections start from what the country has done so far, and the targets never lower it.")
    if not country.today.screening:
        yield Text(
            "There are no data here on today's screening, so today's rates are taken to be those without it. Where "
            "women are screened already, screening will add less."
        )
    if not knows_today(country):
        yield Text("Nobody is taken to be vaccinated yet; where girls are, the fall will come sooner.")
