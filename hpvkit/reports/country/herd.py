"""Herd effects: the report's programme in the transmission model."""

import pandas as pd

from hpvkit.analysis.dynamic.strategies import runner
from hpvkit.economics.decisions import icer
from hpvkit.economics.valuation import impact
from hpvkit.formats import number
from hpvkit.interventions import Strategy, Vaccination
from hpvkit.reports.blocks import Blocks, Caution, Chart, Heading, Paragraph, Sheet, Table
from hpvkit.reports.country.transmission import DynamicAppraisal
from hpvkit.text import Text, sentences
from hpvkit.views.dynamic_charts import fit_chart


def by_model(dynamic: DynamicAppraisal) -> pd.DataFrame:
    """The report's programme in each model. Women in other cohorts gain only by herd effects."""
    static = dynamic.static
    offered = static.without["women"] > 0
    rows = [("static", static.counts["cases_averted"], 0.0, static.valued["dalys_averted"], static.icer)]
    girls = static.vaccination
    # The static model's comparison is with no vaccination, so today's is stopped.
    stopped = Vaccination(coverage=0, year=girls.year) if dynamic.country.today.vaccination else None
    for fit in range(len(dynamic.calibration.fits)):
        run = runner(dynamic.calibration, static.without.years, fit)
        without = run(Strategy(stopped))
        with_it = run(Strategy(girls))
        averted = without["cases"] - with_it["cases"]
        valued = impact(without, with_it, country=dynamic.country, **dynamic.scenario.rates)
        dalys = valued["dalys_averted"] * (girls.efficacy > 0)  # not rounding error, if nothing works
        name = f"dynamic, set {fit}" if fit else "dynamic"
        rows.append((name, averted[offered].sum(), averted[~offered].sum(), dalys, icer(valued["net_cost"], dalys)))
    columns = ["model", "cases_averted_in_cohorts", "cases_averted_in_others", "dalys_averted", "icer"]
    return pd.DataFrame(rows, columns=columns).set_index("model")


def section(dynamic: DynamicAppraisal) -> Blocks:
    yield Heading(Text("Herd effects"))
    if warning := dynamic.calibration.warning:
        advice = Text("{warning} Treat this section and the next two as rough.").fill(warning=warning)
        yield Caution(Text("Poor fit."), advice)
    rows = by_model(dynamic)
    static, *fits = rows["cases_averted_in_cohorts"] + rows["cases_averted_in_others"]
    words = Text(
        "A vaccinated girl also protects her partners, and theirs. A transmission model, fitted to this country's "
        "cancer rates, counts that: it finds {cases} cancers prevented, against the {static} given above. The data "
        "leave much open about how HPV spreads, and {fits} fits with different assumptions give from {low} to {high}."
    ).fill(cases=number(fits[0]), static=number(static), fits=len(fits), low=number(min(fits)), high=number(max(fits)))
    yield Paragraph(words)
    if dynamic.country.today.vaccination:
        words = Text(
            "Here the comparison is with stopping vaccination in {year}. Those vaccinated before then stay protected "
            "either way, and protect others, which leaves less for the programme to add."
        )
        yield Paragraph(words.fill(year=dynamic.static.vaccination.year), "small")
    if dynamic.follows_hiv:
        words = Text(
            "The transmission model also follows HIV, so its future cancer rates move with the epidemic and its "
            "treatment. The static model keeps today's rates."
        )
        yield Paragraph(words, "small")
    headers = {
        "cases_averted_in_cohorts": "Cancers prevented in the cohorts offered it",
        "cases_averted_in_others": "In older and younger women",
        "dalys_averted": "DALYs averted, discounted",
        "icer": f"Cost per DALY averted ({dynamic.static.currency})",
    }
    caption = Text("The same programme in both models, to {year}").fill(year=dynamic.static.without.years[-1])
    yield Table(rows.iloc[:2].set_axis(pd.Index(["Static", "Transmission"], name="Model")), caption, headers)
    yield Chart(fit_chart, dynamic.calibration)
    note = sentences(Text("Cases are not discounted; DALYs are."), dynamic.static.mixed_units)
    yield Sheet("Herd effects", note, rows)
    note = Text("Rates per 100,000 women a year. {warning}").fill(warning=warning)
    yield Sheet("Fit", note, dynamic.calibration.table())
