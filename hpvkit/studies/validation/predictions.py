"""The model for any country, against published results whose tolerances and scenarios were fixed before it ran.

Running them takes the 2024 edition and some minutes, so our figures are stored.
"""

import json
import zlib
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from functools import cache

import numpy as np
import pandas as pd

from hpvkit.analysis.dynamic.designs import design
from hpvkit.executors import map_on
from hpvkit.files import write_csv
from hpvkit.inputs import parameters
from hpvkit.inputs.countries import country
from hpvkit.interventions import Screening, Strategy, Vaccination
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import Parameters
from hpvkit.progress import progress
from hpvkit.studies.agreement import PREDICTED, Comparison, agreement, not_run, yes_or_no
from hpvkit.studies.validation import scenarios, world_fits
from hpvkit.studies.validation.explanations import causes_of_misses
from hpvkit.studies.validation.scenarios import Figures

STORE = parameters.DATA / "results" / "predictions.csv"
PUBLISHED = parameters.entries("predictions")
FIRST_RUN = parameters.values("predictions_first_run")["ours"]
STALE = "The model has changed since these were stored: `hpvkit results predictions` makes them again."
SAMPLE = ["LSO"]  # it has HIV, screening and past vaccination, and is in all three of the pooled scenarios
PERCENT = 100
MILLIONS = 1e-6
# The words for each figure, and what it is multiplied by to be in the unit that they give.
CHECKS = {
    "incidence_before": ("Incidence in 2020, per 100,000", 1),
    "incidence_after_vaccination": ("Incidence in 2120 with vaccination, per 100,000", 1),
    "cancers_averted_by_vaccination": ("Cancers averted by vaccination (millions)", MILLIONS),
    "fall_with_screening": ("Reduction in incidence with screening too (%)", PERCENT),
    "cancers_averted_with_screening": ("Cancers averted with screening too (millions)", MILLIONS),
    "fall_in_deaths": ("Reduction in mortality from five-yearly HPV tests (%)", PERCENT),
    "hpv_beats_via": ("The HPV test prevents more deaths than three-yearly VIA", 1),
    "hpv_beats_cytology": ("The HPV test prevents more deaths than three-yearly cytology", 1),
    "via_treatments_over_hpv": ("VIA leads to over twice the treatments of the HPV test", 1),
    "year_under_4": ("First year under 4 per 100,000", 1),
    "cancer": ("Reduction in cancer (%), vaccine offered at", PERCENT),
    "cin3": ("Reduction in CIN3 (%), vaccine offered at", PERCENT),
    "fall": ("Reduction in types 16 and 18 (%), at ages", PERCENT),
    "sub_saharan_africa": ("Cancers due to HIV (%), sub-Saharan Africa", PERCENT),
    "southern_africa_under_35": ("Cancers due to HIV (%), southern Africa, under 35", PERCENT),
    "southern_africa_from_55": ("Cancers due to HIV (%), southern Africa, from 55", PERCENT),
}


def fingerprint() -> Figures:
    """Changes when the model, its parameters or the scenarios do. It needs no world data, and no fit."""
    place = country("Vientiane", edition=world_fits.EDITION)
    model = TransmissionModel(Parameters(place, design("general", place), screening=place.today.screening))
    run = model.rates(Strategy(Vaccination("9v", coverage=0.5), Screening(triage="via")), range(2026, 2066))
    given = [design("general"), parameters.values("hpv_prevalence"), scenarios.SETUPS]
    return {"deaths": float(run.deaths.sum()), "parameters": zlib.crc32(json.dumps(given, sort_keys=True).encode())}


def sample() -> Figures:
    """The pooled scenarios for one country, which a test can afford to run again."""
    pooled = (scenarios.brisson_2020, scenarios.simms_2023, scenarios.ibrahim_khalil_2022)
    return {name: figure for scenario in pooled for name, figure in scenario(SAMPLE).items()}


RUNS: dict[str, Callable[[], Figures]] = {
    **{study: getattr(scenarios, study) for study in PUBLISHED},
    "sample": sample,
    "fingerprint": fingerprint,
}


def _run(name: str) -> list[tuple[str, str, float]]:
    return [(name, figure, ours) for figure, ours in RUNS[name]().items()]


def store(executor: Executor | None = None) -> None:
    """Run every scenario on the stored fits, and replace the stored figures."""
    runs = progress(map_on(executor)(_run, RUNS), "Predicting", total=len(RUNS))
    table = pd.DataFrame([row for rows in runs for row in rows], columns=["study", "figure", "ours"])
    write_csv(STORE, table, digits=10)
    stored.cache_clear()


@cache
def stored() -> dict[str, Figures]:
    """Our figures, by the name of each of `RUNS`."""
    table = pd.read_csv(STORE, index_col="figure")
    return {study: rows["ours"].to_dict() for study, rows in table.groupby("study", sort=False)}


def is_stale() -> bool:
    now = fingerprint()
    then = stored()["fingerprint"]
    return now["parameters"] != then["parameters"] or not np.isclose(now["deaths"], then["deaths"], rtol=1e-6, atol=0)


def comparisons(*, check: bool = True) -> pd.DataFrame:
    """Each published figure beside the stored one, and its `first_run`. With `check`, stale figures are withheld."""

    def against(ours: Mapping[str, Figures]) -> pd.DataFrame:
        return pd.concat([agreement(study, _compare(study, ours[study])) for study in PUBLISHED], ignore_index=True)

    table = against(stored()).assign(first_run=against(FIRST_RUN)["ours"])
    return not_run(table, STALE) if check and is_stale() else table


def _compare(study: str, figures: Figures) -> Iterator[Comparison]:
    given = dict(PUBLISHED[study]["value"])
    points = given.pop("points", None)
    causes = causes_of_misses(stored())
    reason = PUBLISHED[study]["reason"]
    reason = f"{reason[0].upper()}{reason[1:]}."
    for name, entry in given.items():
        check, scale = CHECKS[name]
        if entry is True or entry.get("at_least"):
            holds = figures[name] > (0 if entry is True else entry["published"])
            yield yes_or_no(check, True, holds, PREDICTED, causes.get(name, ""))
            continue
        # A study gives each figure its own tolerance, or has figures by age that share one.
        by_age = {f" {ages}": {"published": figure, "points": points} for ages, figure in entry.items()}
        for ages, each in ({"": entry} if "published" in entry else by_age).items():
            allowed = each.get("points") or each.get("years") or each["within"] * each["published"]
            theirs, ours, allowed = scale * np.array([each["published"], figures[name + ages], allowed])
            cause = causes.get(name + ages, "")
            yield Comparison(check + ages, round(theirs, 9), ours, round(allowed, 9), PREDICTED, cause, reason)
