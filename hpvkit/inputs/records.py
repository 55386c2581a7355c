"""An edition in the making: one record a country, filled a topic at a time. And the rules that editions share."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np
import pandas as pd

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.inputs import sources
from hpvkit.inputs.curves import debut_curve
from hpvkit.inputs.demography import UN_ARRAYS, Demography, split_bands
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.world_files import WorldFiles
from hpvkit.interventions import CANCER_TYPES
from hpvkit.progress import progress

FRENCH_DEPARTMENTS = ("GLP", "GUF", "MTQ", "REU")
SHARE_COLUMNS = {"2v": "hpv_4v", "4v": "hpv_4v", "9v": "hpv_9v"}
THAT_OF_FRANCE = Source("No figure of its own: that of France", True)
Rule = Callable[[str], tuple[Any, Source]]  # from an ISO3 code to a value and where it comes from


class Records:
    """Facts by ISO3 code, and arrays whose first axis follows `codes`."""

    def __init__(self, files: WorldFiles, codes: list[str]) -> None:
        self.files = files
        self.codes = codes
        self.regions = files.un_regions().loc[codes]
        self.facts: dict[str, dict[str, Any]] = {
            code: {"region": region, "sources": {}} for code, region in self.regions["region"].items()
        }
        self.arrays: dict[str, Array] = {}

    def fill(self, name: str, rule: Rule) -> None:
        """Apply a rule to every country, and keep the value with its source."""
        found = [rule(code) for code in self.codes]
        for facts, (value, source) in zip(self.facts.values(), found, strict=True):
            facts["sources"][name] = source
            if not isinstance(value, np.ndarray):
                facts[name] = value
        if isinstance(found[0][0], np.ndarray):
            self.arrays[name] = np.array([value for value, _ in found])

    def column(self, name: str) -> pd.Series:
        """A fact that is already filled, by country."""
        return pd.Series({code: facts[name] for code, facts in self.facts.items()})

    def array(self, name: str, code: str) -> Array:
        """One country's part of an array that is already filled."""
        return self.arrays[name][self.codes.index(code)]

    def people(self, code: str, years: int | range) -> Array:
        """A country's people by sex and age, once its demography is filled."""
        return Demography(1950, *(self.array(name, code) for name in UN_ARRAYS)).people(years)

    def neighbours(self, code: str, among: pd.Index, level: str = "subregion") -> pd.Index:
        """Those of `among` that are in this country's UN subregion or region."""
        return among.intersection(self.regions.index[self.regions[level] == self.regions.loc[code, level]])


def parse(edition: int) -> Records:
    """Read an edition's files. Its package names the topics, and each topic's module has an `add`."""
    package = f"hpvkit.inputs.edition_{edition}"
    files = WorldFiles(sources.fetch_all(edition))
    records = Records(files, import_module(f"{package}.burden").countries_covered(files))
    for topic in progress(import_module(package).TOPICS, f"Reading the {edition} edition"):
        import_module(f"{package}.{topic}").add(records)
    return records


def own_or_peers(known: pd.Series, text: str, groups: pd.Series) -> Rule:
    """A country's own figure; else France's, for its departments; else the median of its income group."""

    def rule(code: str) -> tuple[Any, Source]:
        if code in known.index:
            return known[code], Source(text)
        if code in FRENCH_DEPARTMENTS:
            return known["FRA"], THAT_OF_FRANCE
        peers = known[known.index.intersection(groups.index[groups == groups[code]])]
        note = f"No figure of its own: the median of {groups[code]}-income countries"
        return float(peers.median()), Source(note, True)

    return rule


def add_demography(records: Records, thousands: Array, *, suffix: str, births_by_age: str) -> None:
    """The arrays of `Demography`, from the UN's age bands.

    `thousands` is the population by country, sex, count and band. The names of an edition's files end in `suffix`.
    """
    people = 1000 * thousands
    # The open band takes part in the split, so that the curve does not fall to nothing at 99.
    under_100 = split_bands(people, list(range(0, 106, 5)))[..., :OLDEST]
    death_rates = np.stack([records.files.un_bands(records.codes, f"mx{sex}{suffix}") for sex in "FM"], axis=1)
    births = records.files.un_table(f"tfr{suffix}", f"tfrprojMed{suffix}").loc[records.codes].to_numpy()
    percent_of_births = records.files.un_bands(records.codes, births_by_age)
    fertility = np.zeros((*births.shape, len(AGES)))
    fertility[..., 15:50] = np.repeat(percent_of_births / 100 / 5, 5, axis=-1) * births[..., None]
    records.arrays |= {
        "counts": np.concatenate([under_100, people[..., -1:]], axis=-1),
        "death_rates": death_rates[..., np.where(AGES == 0, 0, AGES // 5 + 1)],  # the bands are 0, 1-4, 5-9, ...
        "fertility": fertility,
        "boys_per_girl": records.files.un_table(f"sexRatio{suffix}").loc[records.codes].to_numpy(),
    }


def add_types(records: Records) -> None:
    """The share of cervical cancers due to each HPV type, and cross-protection."""
    shares = records.files.r_countries("hpv_distribution")
    trials = records.files.r_table("cross_protection").set_index("hpv_type")
    cross_protection = {
        vaccine: {f"{kind:.0f}": percent / 100 for kind, percent in trials[column].items()}
        for vaccine, column in (("2v", "bivalent"), ("4v", "quadrivalent"))
    }
    for code, facts in records.facts.items():
        row = shares.loc[code]
        facts["vaccine_shares"] = {vaccine: row[column] / 100 for vaccine, column in SHARE_COLUMNS.items()}
        facts["type_shares"] = {kind: row[f"hpv_{kind}"] / 100 for kind in CANCER_TYPES}
        facts["cross_protection"] = cross_protection
        facts["sources"]["type_shares"] = Source("Pooled figures for the country's region, from PRIME")


def add_intervals(records: Records, relative: dict[str, pd.DataFrame], globocan: int) -> None:
    """95% intervals as multiples. `relative` has the two ends for "cases" and for "deaths", by country."""
    shares = records.files.r_countries("hpv_distribution")
    weights = records.files.r_table("disability_weights").iloc[:4]  # the four phases of GBD 2017
    disability = [float((weights[end] / weights["Mid"]).mean()) for end in ("Low", "High")]

    def rule(code: str) -> tuple[dict[str, list[float]], Source]:
        row = shares.loc[code]
        found = {v: [row[f"{c}_{end}"] / row[c] for end in ("low", "high")] for v, c in SHARE_COLUMNS.items()}
        found["disability"] = disability
        if all(code in table.index for table in relative.values()):
            found |= {name: table.loc[code].tolist() for name, table in relative.items()}
            return found, Source(f"GLOBOCAN {globocan} (cases, deaths), PRIME (type shares), GBD 2017 (disability)")
        found |= {name: table.median().tolist() for name, table in relative.items()}
        return found, Source("No interval for cases and deaths: the median width of other countries", True)

    records.fill("intervals", rule)


def prime_debut(records: Records) -> Rule:
    """PRIME's curve of girls' age at first sex, or the mean of the nearest three or more."""
    fits = records.files.r_countries("sexual_debut")
    curves = pd.DataFrame({code: debut_curve(row["a"], row["b"]) for code, row in fits.iterrows()})

    def rule(code: str) -> tuple[Array, Source]:
        if code in curves:
            return curves[code].to_numpy(), Source("PRIME's curve for this country")
        for level in ("subregion", "region"):
            if len(near := records.neighbours(code, curves.columns, level)) >= 3:
                text = f"No curve of its own: the mean of the {len(near)} curves for {records.regions.loc[code, level]}"
                return curves[near].mean(axis=1).to_numpy(), Source(text, True)
        text = f"No curve of its own, and under three in its region: the mean of all {len(fits)} curves"
        return curves.mean(axis=1).to_numpy(), Source(text, True)

    return rule
