"""Population, deaths, births and age at first sex."""

import numpy as np

from hpvkit.ages import Array
from hpvkit.inputs.demography import WOMEN
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records, add_demography, prime_debut
from hpvkit.inputs.world_files import AGE_COLUMNS

PERIOD_2015 = (2015 - 1950) // 5


def add(records: Records) -> None:
    by_sex = [records.files.un_bands(records.codes, f"pop{sex}", f"pop{sex}projMed") for sex in "FM"]
    add_demography(records, np.stack(by_sex, axis=1), suffix="", births_by_age="percentASFR")
    records.fill("debut", prime_debut(records))
    tables = records.files.r_countries("mortall")[AGE_COLUMNS].astype(float).dropna()

    def who_table(code: str) -> tuple[Array, Source]:
        if code in tables.index:
            return tables.loc[code].to_numpy(), Source("WHO period life table, from PRIME")
        rates = records.array("death_rates", code)[WOMEN, PERIOD_2015]
        return -np.expm1(-rates), Source("No WHO life table: the UN's for 2015-20", True)

    records.fill("who_table", who_table)
