"""Ways to screen, with and without vaccination."""

from dataclasses import replace
from itertools import product
from typing import Any

import pandas as pd

from hpvkit.analysis.dynamic.strategies import compare_strategies
from hpvkit.economics.decisions import best_strategy
from hpvkit.economics.frontier import icer_table
from hpvkit.formats import percent
from hpvkit.inputs.setting import Country
from hpvkit.inputs.sources import EDITIONS
from hpvkit.interventions import Screening, Strategy
from hpvkit.reports.blocks import Blocks, Caution, Chart, Heading, Paragraph, Sheet, Table
from hpvkit.reports.country.transmission import HORIZON, DynamicAppraisal
from hpvkit.reports.wording import ICER_HEADERS, discounting, screening_today
from hpvkit.text import Text, sentences, verbatim
from hpvkit.views.decision_charts import plane

# As in WHO's guideline of 2021.
PATHWAYS = {
    "VIA": Screening("via"),
    "Cytology": Screening("cytology"),
    "HPV test with no triage": Screening("hpv_dna", treatment="ablation"),
    "HPV test with VIA triage": Screening("hpv_dna", triage="via", treatment="ablation"),
    "HPV test with cytology triage": Screening("hpv_dna", triage="cytology", treatment="colposcopy"),
}
SCHEDULES: dict[str, dict] = {
    "at 35 and 45": {"ages": (35, 45)},
    "every 10 years": {"interval": 10},
    "every 5 years": {},
}
TODAY = "As today"
MOST_ROWS = 20
HEADERS = {
    "strategy": "Strategy",
    "cost": "Net cost (millions)",
    "effect": "DALYs averted (thousands)",
    "needless_per_cancer_averted": "Extra needless treatments per cancer prevented",
}


def offers(country: Country) -> dict[str, Screening]:
    """Each pathway on each schedule. They reach no fewer women than today's screening, and lose as many at a visit."""
    now = country.today.screening
    shared: dict[str, Any] = {}
    if now and now.coverage:
        shared["loss_per_visit"] = now.loss_per_visit
    if now and now.coverage > Screening.coverage:
        shared |= {"coverage": now.coverage, "never_screened": now.never_screened}
    return {
        f"{name} {when}": replace(pathway, **timing, **shared)
        for (name, pathway), (when, timing) in product(PATHWAYS.items(), SCHEDULES.items())
    }


def compared(dynamic: DynamicAppraisal) -> pd.DataFrame:
    """The ICER table. Any vaccination goes on as today; if there is none, the report's is tried, for the horizon."""
    screenings = offers(dynamic.country)
    strategies = {TODAY: Strategy(), **{name: Strategy(None, offer) for name, offer in screenings.items()}}
    if not dynamic.country.today.vaccination:
        girls = dynamic.static.vaccination
        girls = girls if girls.schedule else replace(girls, last_year=None)
        strategies["Vaccination alone"] = Strategy(girls)
        strategies |= {f"{name} + vaccination": Strategy(girls, offer) for name, offer in screenings.items()}
    rates = dynamic.scenario.rates
    return icer_table(compare_strategies(dynamic.calibration, strategies, years=HORIZON, follow_up=True, **rates))


def section(dynamic: DynamicAppraisal) -> Blocks:
    yield Heading(Text("Screening"))
    country = dynamic.country
    units = verbatim(country.costs.currency)
    notes = []
    if (source := country.sources["screening_costs"]).fallback:
        if country.edition == min(EDITIONS):
            lead = Text("These screening costs are borrowed, not measured in {country}.")
            mark = Text("BORROWED")
        else:
            lead = Text("These screening costs are estimated, not measured in {country}.")
            mark = Text("ESTIMATED")
        advice = Text("{source}. Give your own in a scenario file before you choose a test.").fill(source=source.text)
        yield Caution(lead.fill(country=country.name), advice)
        units = Text("{mark} costs, {currency}").fill(mark=mark, currency=country.costs.currency)
        notes.append(Text("{mark} screening costs.").fill(mark=mark))
    rows = compared(dynamic)
    scaled = rows.assign(cost=rows["cost"] / 1e6, effect=rows["effect"] / 1e3)
    if country.today.screening:
        yield Paragraph(_best(dynamic, rows))
        yield from _against_today(scaled, units)
    else:
        yield from _against_nothing(dynamic, scaled, units)
        notes.append(Text("No data on today's screening, so this cannot say which test is best."))
    words = Text(
        "VIA is visual inspection with acetic acid. A positive VIA or HPV test, after any triage by VIA, leads to "
        "thermal ablation, or to excision (LEEP) where the lesion needs it. Cytology leads to colposcopy and a biopsy "
        "first. Treated women are tested again. A needless treatment is of a woman with no high-grade lesion. "
        "The DALYs leave out its harms, which flatters the strategies that treat with no triage or biopsy."
    )
    yield Paragraph(words, "small")
    note = Text(
        "Tests, treatments and warts are not discounted; all else is. Effect is DALYs averted. Money in {currency}"
    )
    yield Sheet("Screening", sentences(*notes, note.fill(currency=country.costs.currency)), rows)


def _terms(dynamic: DynamicAppraisal) -> Text:
    offer = next(offer for offer in offers(dynamic.country).values() if not offer.ages)
    return Text(
        "Each runs for {years} years, and everyone then alive is followed for life, with {rates}. Screening reaches "
        "{coverage} of women in each round, from age {first} to {last} unless ages are named, and {loss} are lost at "
        "each further visit."
    ).fill(
        years=HORIZON,
        rates=discounting(dynamic.scenario),
        coverage=percent(offer.coverage),
        first=offer.start_age,
        last=offer.stop_age,
        loss=percent(offer.loss_per_visit),
    )


def _best(dynamic: DynamicAppraisal, rows: pd.DataFrame) -> Text:
    static = dynamic.static
    best = best_strategy(rows, static.threshold)
    amount = static.money(static.threshold)
    words = Text("Of {count} strategies, each set against that, the best at {threshold} ({amount}) is: {best}.")
    words = words.fill(count=len(rows), threshold=static.threshold_name, amount=amount, best=best)
    if dynamic.country.today.vaccination:
        vaccination = Text("Vaccination goes on as today.")
    elif static.vaccination.schedule:
        vaccination = Text("Vaccination is that of this report.")
    else:
        vaccination = Text("Vaccination is that of this report, going on throughout.")
    return sentences(screening_today(dynamic.country), words, _terms(dynamic), vaccination)


def _against_today(rows: pd.DataFrame, units: Text) -> Blocks:
    title = Text("The strategies on the line (the efficiency frontier) give the most health for the money")
    yield Chart(plane, rows, title=title, x=HEADERS["effect"], y=f"Net cost (millions; {units})", numbered=True)
    on_line = rows["status"] == "frontier"
    shown = rows.assign(strategy=rows["strategy"].mask(on_line, on_line.cumsum().astype(str) + ". " + rows["strategy"]))
    caption = Text("The ICER table ({units})")
    if len(rows) > MOST_ROWS:
        shown = shown[on_line | (rows["strategy"] == TODAY)]
        caption = Text("The ICER table ({units}); the spreadsheet has the rest")
    yield Table(shown, caption.fill(units=units), HEADERS | {name: ICER_HEADERS[name] for name in ("icer", "status")})
    words = Text("The command hpvkit plan weighs more choices, with vaccination and a budget, and says how sure it is.")
    yield Paragraph(words)


def _against_nothing(dynamic: DynamicAppraisal, rows: pd.DataFrame, units: Text) -> Blocks:
    words = Text(
        "There are no data here on today's screening, so this report names no best test. The table takes today's "
        "cancer rates to be those of women who were never screened. Where many are screened already, it overstates "
        "the gain, and leaves out what is spent now. The 2024 edition has each country's screening, and a scenario "
        "file can give your own."
    )
    yield Paragraph(words)
    yield Paragraph(_terms(dynamic))
    alone = rows.set_index("strategy").loc[list(offers(dynamic.country))].reset_index()
    yield Table(alone, Text("Each way to screen, against none ({units})").fill(units=units), HEADERS)
