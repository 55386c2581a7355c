"""HIV in women by year and single age.

The sources give one figure a year for ages 15 to 49, and three wide bands for some countries. So women are followed
as cohorts: each year some are infected and some die, with as many infections as that year's figure needs. The ages
at infection are those that best match the bands. That keeps prevalence smooth in age, and lets it age as it should.
"""

import numpy as np
import pandas as pd

from hpvkit.ages import AGES, Array
from hpvkit.inputs import parameters
from hpvkit.inputs.demography import WOMEN
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import FRENCH_DEPARTMENTS, THAT_OF_FRANCE, Records
from hpvkit.inputs.world_files import ISO3, code_in_source

GIVEN = parameters.values("2024_hiv")
YEARS = range(1980, 2101)
KNOWN = range(1980, 2024)  # after 2023, the UN's series is an extrapolation
UNAIDS_YEARS = range(1990, 2021)
BAND_YEAR = 2020
YOUNG = slice(15, 25)
ADULTS = slice(15, 50)
OLDER = slice(50, None)
UNDER_A_TENTH = 0.05  # percent, for a figure published as "under 0.1"
BY_AGE = "by age, from cohorts followed through the epidemic"


def add(records: Records) -> None:
    adults, sources = _adult_prevalence(records)
    treated = _un_series(records, "ARTcoverage1y.rda").loc[:, list(YEARS)].clip(upper=GIVEN["most_treated"])
    elsewhere = treated[records.regions["region"][treated.index] != "Africa"].median()

    def treatment(code: str) -> tuple[Array, Source]:
        if code in treated.index:
            return treated.loc[code].to_numpy(), Source("UNAIDS, as projected in World Population Prospects 2024")
        return elsewhere.to_numpy(), Source("No figure of its own: the median of countries outside Africa", True)

    records.fill("hiv_treatment", treatment)
    women = np.array([records.people(code, KNOWN)[WOMEN] for code in records.codes])
    given = (adults.loc[records.codes].to_numpy(), records.arrays["hiv_treatment"], women)
    prevalence = cohorts(*given, _best_curves(records, *given))
    by_code = dict(zip(records.codes, prevalence.astype(np.float32), strict=True))  # half the size in the cache
    records.fill("hiv", lambda code: (by_code[code], sources[code]))


def risk_by_age(peak: float, spread: float) -> Array:
    """The relative risk of infection: a bell curve in the log of the years since age 14."""
    since = (AGES + 0.5 - 14).clip(0.01)
    return np.exp(-((np.log(since / (peak - 14)) / spread) ** 2) / 2) * (AGES >= 15)


def cohorts(adults: Array, treated: Array, women: Array, risk: Array) -> Array:
    """Prevalence by country, year and age, which matches `adults` (by country and year) for as long as that runs.

    `treated` is by country and year, `women` by country, year and age, and `risk` by age or by country and age.
    """
    dying = GIVEN["extra_deaths"]
    frailty = np.exp(dying["rise_with_age"] * (AGES - 35))
    prevalence = np.zeros((*treated.shape, len(AGES)))
    forces = []
    for year in range(treated.shape[1]):
        before = np.pad(prevalence[:, year - 1, :-1], [(0, 0), (1, 0)])  # all zero in the first year
        deaths = dying["treated"] * treated[:, year] + dying["untreated"] * (1 - treated[:, year])
        survivors = before * np.exp(-deaths[:, None] * frailty)
        now = survivors / (survivors + 1 - before)
        exposed = (1 - now) * risk
        if year < adults.shape[1]:
            weights = women[:, year, ADULTS] / women[:, year, ADULTS].sum(axis=1, keepdims=True)
            left = (now[:, ADULTS] * weights).sum(axis=1)
            force = (adults[:, year] - left).clip(0) / (exposed[:, ADULTS] * weights).sum(axis=1)
            now *= np.minimum(1, adults[:, year] / left.clip(1e-12))[:, None]  # it fell faster than deaths explain
            forces.append(force)
        else:
            force = np.mean(forces[-3:], axis=0) * (1 - GIVEN["future_fall"]) ** (year + 1 - len(forces))
        prevalence[:, year] = now + force[:, None] * exposed
    return prevalence


def _best_curves(records: Records, adults: Array, treated: Array, women: Array) -> Array:
    """Each country's risk of infection by age: the curve that best matches UNAIDS's bands, or else the usual one."""
    grid = GIVEN["infection_ages"]
    curves = np.array([risk_by_age(peak, spread) for peak in grid["peaks"] for spread in grid["spreads"]])
    young, middle, everyone = (
        _unaids(records, name).reindex(records.codes)[BAND_YEAR].to_numpy() for name in ("1524", "1549", "15+")
    )
    alive = women[:, BAND_YEAR - YEARS.start]
    under = alive[:, ADULTS].sum(axis=1)
    over = alive[:, OLDER].sum(axis=1)
    older = (everyone * (under + over) - middle * under) / over
    precise = (middle >= GIVEN["bands_from"]) & (older > 0)
    errors = np.zeros((len(curves), precise.sum()))
    for error, curve in zip(errors, curves, strict=True):
        found = cohorts(adults[precise], treated[precise, : len(KNOWN)], women[precise], curve)
        found = found[:, BAND_YEAR - YEARS.start] / adults[precise, BAND_YEAR - YEARS.start, None]
        for ages, published in ((YOUNG, young), (OLDER, older)):
            modelled = np.average(found[:, ages], weights=alive[precise, ages], axis=1)
            error += np.log(modelled / (published / middle)[precise]) ** 2
    best = np.full(len(adults), errors.sum(axis=1).argmin())
    best[precise] = errors.argmin(axis=0)
    return curves[best]


def _adult_prevalence(records: Records) -> tuple[pd.DataFrame, dict[str, Source]]:
    """The share of women aged 15 to 49 with HIV, by country and year, from the best source that has it."""
    un = _un_series(records, "HIVprevalence1y.rda")[list(KNOWN)]
    unaids = _unaids(records, "1549")
    bank = records.files.world_bank("sh.dyn.aids.zs").reindex(records.codes).dropna(how="all")
    bank = bank.replace(0.1, UNDER_A_TENTH) / 100
    shared = unaids.index.intersection(bank.index).difference(un.index)
    ratio = (unaids.loc[shared, 2020] / bank.loc[shared, 2020])[bank.loc[shared, 2020] > 0.002].median()
    layers = [
        (un, Source(f"UNAIDS, as used in World Population Prospects 2024; {BY_AGE}")),
        (_completed(unaids), Source(f"UNAIDS, to 2020 and level since; {BY_AGE}")),
        (_completed(bank * ratio), Source(f"UNAIDS's figure for both sexes, times {ratio:.2f}; {BY_AGE}", True)),
    ]
    found: dict[str, tuple[pd.Series, Source]] = {}
    for table, source in reversed(layers):
        found |= {code: (row, source) for code, row in table.iterrows() if code in records.facts}
    known = pd.DataFrame({code: row for code, (row, _) in found.items()}).T
    outside_africa = known[records.regions["region"][known.index] != "Africa"]
    for code in set(records.codes) - set(found):
        near = records.neighbours(code, outside_africa.index, "region")
        if code in FRENCH_DEPARTMENTS:
            found[code] = known.loc["FRA"], THAT_OF_FRANCE
        else:
            area = records.regions.loc[code, "region"] if len(near) else "countries outside Africa"
            peers = known.loc[near] if len(near) else outside_africa
            found[code] = peers.median(), Source(f"No figure of its own: the median of {area}", True)
    table = pd.DataFrame({code: row for code, (row, _) in found.items()}).T
    return table, {code: source for code, (_, source) in found.items()}


def _completed(table: pd.DataFrame) -> pd.DataFrame:
    """Rounded figures as a smooth series. It rises from none in 1980 to the first figure, and stays at the last."""
    table = table.reindex(columns=range(YEARS.start, KNOWN.stop + 1))
    table[YEARS.start] = 0.0
    return table.T.interpolate().rolling(5, center=True, min_periods=1).mean().T[list(KNOWN)]


def _un_series(records: Records, name: str) -> pd.DataFrame:
    table = records.files.r_file(name)
    table = table.set_index(table["country_code"].map(ISO3)).filter(regex=r"^\d{4}")
    return table.rename(columns=int).astype(float) / 100


def _unaids(records: Records, band: str) -> pd.DataFrame:
    table = pd.read_csv(records.files.paths[f"f_hivprev_{band}.csv"], index_col=False, dtype=str)
    table = table[table["Country"] != "Global"]
    table = table.set_index(table["Country"].map(code_in_source))
    cells = table[[str(year) for year in UNAIDS_YEARS]].rename(columns=int).map(str.strip)
    return cells.replace({"<0.1": UNDER_A_TENTH, "...": np.nan}).astype(float).dropna(how="all") / 100
