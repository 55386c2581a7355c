"""Cervical cancer by age: GLOBOCAN 2022, mended where it is wrong, noisy or empty."""

import numpy as np
import pandas as pd

from hpvkit.ages import AGES, Array
from hpvkit.checks import listed
from hpvkit.inputs import parameters
from hpvkit.inputs.demography import WOMEN
from hpvkit.inputs.names import display_name
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records, Rule, add_intervals, add_types
from hpvkit.inputs.world_files import ISO3, WorldFiles

GIVEN = parameters.values("2024_burden")
YEAR = 2022
GLOBOCAN = f"GLOBOCAN {YEAR} (IARC)"
IARC_CODES = ISO3 | {160: "CHN"}  # IARC counts China without Hong Kong, Macao and Taiwan
BAND = np.minimum(AGES // 5, 17)  # 0-4 to 85+
WEIGHT = GIVEN["smoothing"]["weight"]  # the number of cases that the neighbours' rate counts as
NOTABLE_GAP = 0.1
FIRST_BAND_WITH_GAPS = 10  # from age 50, a zero is a gap and not a rate


def totals(files: WorldFiles, name: str) -> pd.DataFrame:
    """IARC's own all-age export of "inc" or "mort", by country."""
    table = pd.read_excel(files.paths[f"dataset-{name}-females-in-{YEAR}-cervix-uteri.xlsx"], index_col="Alpha-3 code")
    return table.drop("World")


def countries_covered(files: WorldFiles) -> list[str]:
    """Those that IARC covers, and the small ones that borrow from their neighbours."""
    return sorted([*totals(files, "inc").index, *GIVEN["stand_ins"]])


def with_stand_ins(own: Rule) -> Rule:
    """The same rule, but that a small country which IARC lacks takes the mean rates of its neighbours."""

    def rule(code: str) -> tuple[Array, Source]:
        if not (others := GIVEN["stand_ins"].get(code)):
            return own(code)
        text = f"No GLOBOCAN {YEAR} estimate: the mean rates of {listed([display_name(other) for other in others])}"
        return np.mean([rule(other)[0] for other in others], axis=0), Source(text, True)

    return rule


def add(records: Records) -> None:
    table = records.files.r_file("df_cc_completo.rds")
    table = table[table["year_prediction"] == YEAR].assign(code=lambda rows: rows["population_code"].map(IARC_CODES))

    def by_band(kind: str, column: str) -> pd.DataFrame:
        return table[table["type"] == kind].dropna(subset="code").pivot(index="code", columns="age_code", values=column)

    women = by_band("Incidence", "pop_2022")
    cases = by_band("Incidence", "cases_2022")
    deaths = by_band("Mortality", "cases_2022")
    published = {"cases": totals(records.files, "inc"), "deaths": totals(records.files, "mort")}
    total = published["cases"]["Number"][cases.index]
    wrong = cases.index[(cases.sum(axis=1) / total - 1).abs() > 0.01]
    sound = cases.index.difference(wrong)

    def rule(code: str) -> tuple[Array, Source]:
        area = records.regions.loc[code, "subregion"]
        near = records.neighbours(code, sound)
        if total[near].sum() < GIVEN["smoothing"]["pattern_cases"]:
            area = "the world"
            near = sound
        own_women = women.loc[code].to_numpy()
        usual = np.array([counts.loc[near].sum() / women.loc[near].sum() for counts in (cases, deaths)])
        counts = np.array([cases.loc[code], deaths.loc[code]])
        notes = []
        if code in wrong:
            counts[0] = np.where(usual[1] > 0, _gaps_filled(counts[1], own_women) * usual[0] / usual[1].clip(1e-12), 0)
            counts[0] *= total[code] / counts[0].sum()
            notes.append(f"cases by age rebuilt from its deaths and IARC's total, with the case fatality of {area}")
        if total[code] < GIVEN["smoothing"]["under_cases"]:
            counts = np.array([smoothed(own, pattern * own_women) for own, pattern in zip(counts, usual, strict=True)])
            notes.append(f"with only {total[code]} cases, rates are drawn towards the age pattern of {area}")
        if (counts[:, FIRST_BAND_WITH_GAPS:] == 0).any():
            counts = np.array([_gaps_filled(own, own_women) for own in counts])
            notes.append("an empty age band from 50 on takes the rate of the band before")
        rates = (counts / own_women)[:, BAND]
        mended = bool(notes)
        if abs(gap := rates[0] @ records.people(code, YEAR)[WOMEN] / total[code] - 1) > NOTABLE_GAP:
            more = "more" if gap > 0 else "fewer"
            notes.append(f"the UN's newer population gives {abs(gap):.0%} {more} cases than IARC's {total[code]:,}")
        return rates, Source("; ".join([GLOBOCAN, *notes]), mended, globocan=True)

    records.fill("burden", with_stand_ins(rule))
    add_types(records)
    ends = ["95% UI low", "95% UI high"]
    add_intervals(records, {name: rows[ends].div(rows["Number"], axis=0) for name, rows in published.items()}, YEAR)


def smoothed(counts: Array, pattern: Array) -> Array:
    """Draw counts towards a pattern, most where few are expected, and keep their total (a gamma-Poisson mean)."""
    expected = pattern * counts.sum() / pattern.sum()
    drawn = expected * (counts + WEIGHT) / (expected + WEIGHT)
    return drawn * counts.sum() / drawn.sum()


def _gaps_filled(counts: Array, women: Array) -> Array:
    """Counts with each gap given the rate of the band before it, and the same total."""
    rates = counts / women
    for band in range(FIRST_BAND_WITH_GAPS, len(rates)):
        rates[band] = rates[band] or rates[band - 1]
    return rates * women * counts.sum() / (rates @ women)
