"""Population, deaths and births: the UN's World Population Prospects 2024."""

import numpy as np
import pandas as pd

from hpvkit.inputs.records import Records, add_demography
from hpvkit.inputs.world_files import ISO3


def add(records: Records) -> None:
    table = pd.concat([records.files.r_file(name) for name in ("popAge5dt.rda", "popprojAge5dt.rda")])
    table = table.assign(
        code=table["country_code"].map(ISO3),
        year=table["year"].astype(int),
        age=table["age"].map({band: int(band.rstrip("+").split("-")[0]) for band in table["age"].unique()}),
    )
    table = table[table["code"].isin(records.codes)].sort_values(["code", "year", "age"])
    shape = (len(records.codes), table["year"].nunique(), table["age"].nunique())
    by_sex = [table[f"pop{sex}"].to_numpy().reshape(shape) for sex in "FM"]
    add_demography(records, np.stack(by_sex, axis=1), suffix="5", births_by_age="percentASFR55")
