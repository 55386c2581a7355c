"""Cervical cancer by age, as PRIME holds it."""

from functools import partial

import numpy as np
import pandas as pd

from hpvkit.ages import Array
from hpvkit.inputs.names import display_name
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records, add_intervals, add_types
from hpvkit.inputs.world_files import AGE_COLUMNS, WorldFiles

RATE_FILES = ("incidence", "mortcecx", "cecx_5y_prevalence")


def countries_covered(files: WorldFiles) -> list[str]:
    """Those that have both cancer rates and a population."""
    return sorted(files.r_countries("incidence").index.intersection(files.un_table("tfr").index))


def add(records: Records) -> None:
    globocans = {
        year: [records.files.r_countries(name + suffix) for name in RATE_FILES]
        for year, suffix in ((2018, ""), (2020, "2020"))
    }
    for year in globocans:
        records.fill(f"burden_{year}", partial(_rates, globocans, year))
    add_types(records)
    relative = {}
    for name, file in (("cases", "incidence_ui"), ("deaths", "mortcecx_ui")):
        table = records.files.r_countries(file)
        relative[name] = table[["Low", "High"]].div(table["Mid"], axis=0).astype(float)
    add_intervals(records, relative, 2020)


def _rates(globocans: dict[int, list[pd.DataFrame]], asked: int, code: str) -> tuple[Array, Source]:
    tables = globocans[asked] if code in globocans[asked][0].index else globocans[2018]
    rates = np.array([table.loc[code, AGE_COLUMNS].to_numpy(float, na_value=np.nan) for table in tables])
    origin, year = tables[0].loc[code, ["Source", "Year"]]
    if origin != "Globocan":
        source = Source(f"No GLOBOCAN {asked} estimate: the rates of {display_name(origin)}", True)
    elif year != asked:
        source = Source(f"No GLOBOCAN {asked} estimate: the {year:.0f} rates in PRIME's 2018 table", True)
    elif np.isnan(rates[:2, 30:80]).any():
        source = Source(
            f"GLOBOCAN {asked} (IARC), with empty cells between ages 30 and 79 read as 0", True, globocan=True
        )
    else:
        source = Source(f"GLOBOCAN {asked} (IARC), from PRIME", globocan=True)
    return np.nan_to_num(rates), source
