"""The cancers that HPV causes at other sites: IARC's all-age totals, split by sex and spread over ages."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import expit

from hpvkit.ages import AGES, Array
from hpvkit.inputs.demography import SEXES
from hpvkit.inputs.edition_2024.burden import GIVEN, GLOBOCAN, IARC_CODES, WEIGHT, YEAR, with_stand_ins
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records

IARC_SITES = {"oropharynx": 3, "anus": 10, "vulva": 21, "vagina": 22, "penis": 26}
SOURCE = Source(
    f"{GLOBOCAN} at all ages, times the share due to HPV (de Martel et al. 2017), with the age pattern of the USA"
)


def add(records: Records) -> None:
    cases, deaths = (_by_site(records, name) for name in ("globocan_incidence.csv", "globocan_mortality.csv"))
    population = {code: records.people(code, YEAR) for code in records.codes}
    female = _female_shares(records, cases)
    kinds = [(site, sex) for site, ages in GIVEN["median_age"].items() for sex in ages]
    rates = {}
    for site, sex in kinds:
        alive = pd.DataFrame({code: population[code][SEXES[sex]] for code in cases.index}).T
        middle = _middle(GIVEN["median_age"][site][sex], population["USA"][SEXES[sex]])
        patterns = np.array([_pattern(middle), _pattern(middle + GIVEN["age_pattern"]["death_after"])])
        share = female[site] if sex == "women" else 1 - female[site]
        number = IARC_SITES[site]
        for code in cases.index:
            at_risk = patterns @ alive.loc[code]
            own = cases.loc[code, number]
            count = own * share[code]
            died = min(deaths.loc[code, number], own) * share[code]
            if own < GIVEN["smoothing"]["other_under_cases"]:
                near = records.neighbours(code, cases.index, "region")
                nearby = alive.loc[near].to_numpy().sum(axis=0) @ patterns[0]
                expected = at_risk[0] * (cases[number] * share)[near].sum() / nearby
                count = expected * (count + WEIGHT) / (expected + WEIGHT)
                died = count * (deaths[number][near].sum() / cases[number][near].sum())
            scale = _due_to_hpv(records, code, site) * np.array([count, died]) / at_risk
            rates[code, site, sex] = scale[:, None] * patterns

    rule = with_stand_ins(lambda code: (np.array([rates[code, *kind] for kind in kinds]), SOURCE))
    records.fill("other_cancers", rule)
    labels = [(site, SEXES[sex], GIVEN["vaccine_shares"][site]) for site, sex in kinds]
    for facts in records.facts.values():
        facts["other_sites"] = labels


def _by_site(records: Records, name: str) -> pd.DataFrame:
    table = pd.read_csv(records.files.paths[name])
    table = table[table["Cancer code"].isin(IARC_SITES.values())]
    return table.pivot(index="Alpha-3 code", columns="Cancer code", values="Number")


def _female_shares(records: Records, cases: pd.DataFrame) -> pd.DataFrame:
    """Women's share of the cancers at each site. IARC's files split only the oropharynx."""
    table = pd.read_csv(records.files.paths["HDI_ASR_2022_absolute_women.csv"], encoding="latin1")
    table = table[table["cancer_code"] == IARC_SITES["oropharynx"]]
    women = table.set_index(table["country_code"].map(IARC_CODES))["cases"]
    both = cases[IARC_SITES["oropharynx"]]
    oropharynx = ((women + WEIGHT * women.sum() / both.sum()) / (both + WEIGHT))[cases.index]
    return pd.DataFrame({"oropharynx": oropharynx, "anus": GIVEN["anus_in_women"], "vulva": 1, "vagina": 1, "penis": 0})


def _due_to_hpv(records: Records, code: str, site: str) -> float:
    if site != "oropharynx":
        return GIVEN["due_to_hpv"][site]
    shares = GIVEN["oropharynx_due_to_hpv"]
    region, subregion = records.regions.loc[code]
    return shares.get(subregion, shares.get(region, shares["elsewhere"]))


def _pattern(middle: float) -> Array:
    """Rates that rise on a logistic curve, and reach half their height at the age `middle`."""
    return expit((AGES - middle) / GIVEN["age_pattern"]["width"]) * (GIVEN["age_pattern"]["first_age"] <= AGES)


def _middle(median_age: float, alive: Array) -> float:
    """The pattern's middle that gives a population this median age at diagnosis."""

    def gap(middle: float) -> float:
        cases = _pattern(middle) * alive
        return float(np.interp(median_age, AGES + 0.5, cases.cumsum() / cases.sum())) - 0.5

    return brentq(gap, 20, 120)
