"""The study's results for the world, stored so that the book and `hpvkit validate` need no world data."""

from contextlib import ExitStack
from dataclasses import astuple, fields, replace
from functools import cache
from itertools import product

import numpy as np
import pandas as pd

from hpvkit.economics.discounting import discount_factor
from hpvkit.files import written_whole
from hpvkit.inputs import parameters
from hpvkit.inputs.demography import LAST_YEAR
from hpvkit.interventions import TABULATED_VACCINES
from hpvkit.models.extrapolation import cohorts, held
from hpvkit.studies.one_dose import robustness
from hpvkit.studies.one_dose.analysis import (
    GROUPS,
    KEYS,
    Question,
    by_income,
    by_place,
    income_group,
    measures,
    spread,
    with_world,
)
from hpvkit.studies.one_dose.scenarios import ONE_DOSE, SCHEDULES, SETTING_NAMES, VACCINES, YEARS
from hpvkit.studies.one_dose.world import world_burden

FOLDER = parameters.DATA / "results"
DISCOUNT = parameters.values("common")["discount"]
ASKED = [item.name for item in fields(Question)]
# The paper changes one thing at a time in the programme. Each is stored at both horizons and both rates.
PROGRAMMES = [Question(), Question("2v"), Question(coverage=0.4), Question(start=2031)]
QUESTIONS = [
    replace(programme, horizon=horizon, discount=discount)
    for horizon, discount, programme in product((LAST_YEAR, YEARS[-1]), (0.0, DISCOUNT), PROGRAMMES)
]
CURVES = [
    *(("cases", programme) for programme in PROGRAMMES),
    ("deaths", Question()),
    *((outcome, Question(discount=DISCOUNT)) for outcome in ("cases", "deaths")),
]
DECADES = range(YEARS.start + 9, LAST_YEAR + 1, 10)  # the last year of each
INDEXES = {
    "totals": [*ASKED, *KEYS],
    "decades": ["outcome", *ASKED, *KEYS],
    "countries": ["scenario", "country"],
    "variants": ["variant", "vaccine"],
    "uganda": ["scenario", "setting"],
}


@cache
def _read(name: str) -> pd.DataFrame:
    return pd.read_csv(FOLDER / f"one_dose_{name}.csv", keep_default_na=False, index_col=INDEXES[name])


def table(name: str) -> pd.DataFrame:
    """One of the stored tables in `INDEXES`."""
    return _read(name).copy()


def _stored_for(name: str, key: tuple[object, ...]) -> pd.DataFrame:
    rows = _read(name)
    wanted = np.all([rows.index.get_level_values(level) == value for level, value in enumerate(key)], axis=0)
    if not wanted.any():
        raise LookupError(f"No {name} are stored for {key}.")
    return with_world(rows[wanted].droplevel(list(range(len(key)))).astype(float))


def is_stored(question: Question) -> bool:
    return question.vaccine in TABULATED_VACCINES and replace(question, vaccine=question.modelled_vaccine) in QUESTIONS


def totals(question: Question) -> pd.DataFrame:
    """`by_income` for one of `QUESTIONS`, as it was last stored."""
    return _stored_for("totals", astuple(replace(question, vaccine=question.modelled_vaccine)))


def decades(outcome: str, question: Question) -> pd.DataFrame:
    """`by_decade` for one of `CURVES`, as it was last stored."""
    return _stored_for("decades", (outcome, *astuple(question))).rename(columns=int)


def by_decade(outcome: str, question: Question) -> pd.DataFrame:
    """The "cases" or "deaths" averted, by scenario, group and setting. A column is a decade, named by its last year."""
    burden = world_burden(question.years, question.discount)
    calendar = np.asarray(question.years)
    in_group = [[income_group(place) == group for place in burden.places] for group in GROUPS[1:]]
    counts = np.tensordot(in_group * burden.shares(question.vaccine), getattr(burden, outcome), 1)
    counted = cohorts(question.vaccination, question.years)[0] & burden.born_since(question.first_born)
    yearly = np.einsum("gya,tya->gty", counts * counted, held(question.reductions, question.years))
    in_decade = np.searchsorted(DECADES, calendar)[:, None] == np.arange(len(DECADES))
    sums = np.concatenate(yearly * discount_factor(calendar - question.start, question.discount)) @ in_decade
    index = pd.MultiIndex.from_product([GROUPS[1:], SCHEDULES, SETTING_NAMES], names=["group", "scenario", "setting"])
    return with_world(pd.DataFrame(sums, index, list(DECADES)).reorder_levels(KEYS))


def by_country() -> pd.DataFrame:
    """Each country's medians with the 9-valent vaccine. Only the price, at the lower threshold, is discounted."""
    counted = spread(measures(by_place(world_burden(Question().years, 0.0), Question())))
    valued = spread(measures(by_place(world_burden(Question().years, DISCOUNT), Question(discount=DISCOUNT))))
    rows = counted[["cases_averted", "second_dose_nnv"]].join(valued["second_dose_price_lower"])
    return rows.loc[ONE_DOSE].rename_axis(INDEXES["countries"])


def compute() -> dict[str, pd.DataFrame]:
    """Every table in `INDEXES`. The world's rows are left out, since they are sums of the others."""
    tables = {
        "totals": pd.concat({astuple(question): by_income(question) for question in QUESTIONS}),
        "decades": pd.concat({(name, *astuple(question)): by_decade(name, question) for name, question in CURVES}),
    }
    tables = {name: rows.drop("world", level="group") for name, rows in tables.items()}
    tables["countries"] = by_country()
    tables["variants"] = pd.concat(map(robustness.variant, robustness.VARIANTS))
    tables["uganda"] = robustness.uganda()
    return {name: rows.rename_axis(INDEXES[name]) for name, rows in tables.items()}


def is_stale() -> bool:
    """Whether the stored totals of the paper's two main analyses differ from those that the world data gives."""
    ratios = (by_income(each)["cases_averted"] / totals(each)["cases_averted"] for each in map(Question, VACCINES))
    return not all(np.allclose(ratio, 1, rtol=1e-5) for ratio in ratios)  # totals are stored to six digits


def store() -> None:
    """Compute the tables from the stored reductions and the world data, and replace them all or none."""
    with ExitStack() as files:
        for name, rows in compute().items():
            digits = 4 if name in ("decades", "countries") else 6  # the others are subtracted from one another
            rounded = rows.map(lambda value, digits=digits: float(f"{value:.{digits}g}"))
            scratch = files.enter_context(written_whole(FOLDER / f"one_dose_{name}.csv"))
            rounded.to_csv(scratch, float_format="%.12g", lineterminator="\n")
    _read.cache_clear()
