"""Age at first sex, for each sex."""

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator

from hpvkit.ages import AGES, Array
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records, prime_debut
from hpvkit.inputs.world_files import code_in_source

SURVEYED_AGES = (15, 18, 20, 22, 25)
FIRST_AGE = 11  # nobody has started by then
LAST_AGE = 35  # all who ever will have started by then
LIKE_NORTHERN_AFRICA = "JOR"  # women there start years later than those of sub-Saharan Africa


def add(records: Records) -> None:
    tables = [pd.read_csv(path) for name, path in records.files.paths.items() if name.endswith("afs_dist.csv")]
    surveys = pd.concat(tables).drop_duplicates("Country").set_index("Country").rename(code_in_source)
    women, men = ({code: _curve(row, sex) for code, row in surveys.iterrows()} for sex in ("Women", "Men"))
    lags = pd.Series({code: _median_age(men[code]) - _median_age(women[code]) for code in surveys.index})
    prime = prime_debut(records)

    def surveyed(code: str) -> Source:
        return Source(f"The DHS Program: {surveys.loc[code, 'Survey']}")

    def of_women(code: str) -> tuple[Array, Source]:
        if code in women:
            return women[code], surveyed(code)
        curve, source = prime(code)
        if source.fallback and records.regions.loc[code, "subregion"] == "Northern Africa":
            return prime(LIKE_NORTHERN_AFRICA)
        return curve, source

    def of_men(code: str) -> tuple[Array, Source]:
        if code in men:
            return men[code], surveyed(code)
        girls = records.array("debut", code)
        near = records.neighbours(code, lags.index)
        if near.empty or (lag := lags[near].median()) <= 0:
            return girls, Source("No survey of men: the same as women", True)
        area = records.regions.loc[code, "subregion"]
        text = f"{lag:.1f} years after women, as in {area}'s surveys, but no later than the men in those"
        latest = np.minimum(np.mean([men[other] for other in near], axis=0), girls)
        return np.maximum(np.interp(AGES - lag, AGES, girls), latest), Source(f"No survey of men: {text}", True)

    records.fill("debut", of_women)
    records.fill("men_debut", of_men)


def _curve(survey: pd.Series, sex: str) -> Array:
    """A smooth rising curve through a survey's percentages."""
    percent = [0, *(survey[f"{sex} {age}"] for age in SURVEYED_AGES), 100 - survey[f"{sex} never"]]
    curve = PchipInterpolator([FIRST_AGE, *SURVEYED_AGES, LAST_AGE], percent)
    return curve(AGES.clip(FIRST_AGE, LAST_AGE)) / 100


def _median_age(debuted: Array) -> float:
    return float(np.interp(0.5, debuted[:LAST_AGE], AGES[:LAST_AGE]))
