"""A plan's inputs and assumptions, how well the model fits, and what is needed to make the plan again."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from hpvkit import __version__
from hpvkit.formats import percent
from hpvkit.inputs import parameters
from hpvkit.interventions import THIS_YEAR, Vaccination
from hpvkit.reports.blocks import Blocks, Folded, Paragraph, Sheet, Table
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.inputs import input_table
from hpvkit.reports.country.record import record_table
from hpvkit.reports.plan.brief import Brief
from hpvkit.reports.wording import discounting
from hpvkit.text import Text, verbatim


def section(brief: Brief, options: dict[str, object]) -> Blocks:
    calibration = brief.plan.calibration
    misses = ", ".join(f"{name} {percent(round(error, 2))}" for name, error in calibration.fits[0].errors.items())
    text = Text(
        "The figures come from hpvkit {version}’s transmission model, with {discounting}. It is fitted to local cancer "
        "rates and the region’s surveys, and its mean errors are: {misses}. The workbook beside this page has every "
        "number."
    )
    yield Paragraph(text.fill(version=__version__, discounting=discounting(brief.scenario), misses=misses))
    appraisal = Appraisal(replace(brief.scenario, country=brief.country, vaccination=Vaccination(last_year=THIS_YEAR)))
    fallbacks = Text("Money in {money}. FALLBACK marks what is borrowed or assumed").fill(money=brief.currency)
    for sheet in (
        Sheet("Inputs", fallbacks, input_table(appraisal, with_programme=False)),
        Sheet("Assumptions", Text("The same in every plan. † marks a source read at second hand"), _assumptions()),
        Sheet("Fit", Text("Rates are per 100,000 women a year; the rest are shares"), calibration.table()),
        Sheet("Record", Text("What is needed to make this plan again"), record_table(brief.scenario, options)),
    ):
        note = Paragraph(Text("{note}.").fill(note=sheet.note))
        yield Folded(verbatim(sheet.name), [note, Table(sheet.rows)])
        yield sheet


def _assumptions() -> pd.DataFrame:
    rows = [
        (name.replace("_", " ").capitalize(), _plainly(entry["value"]), entry["unit"], _basis(entry))
        for name, entry in parameters.entries("planning").items()
    ]
    return pd.DataFrame(rows, columns=["Assumption", "Value", "Unit", "Basis"])


def _plainly(value: object) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{str(name).replace('_', ' ')}: {_plainly(inner)}" for name, inner in value.items())
    return " to ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


def _basis(entry: Mapping[str, str]) -> str:
    return entry.get("source") or f"Assumed: {entry['assumption']}"
