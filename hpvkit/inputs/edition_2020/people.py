"""Population, deaths, births and age at first sex."""

import numpy as np

from hpvkit.ages import Array
from hpvkit.inputs.demography import WOMEN
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records, prime_debut, single_age_demography
from hpvkit.inputs.world_files import AGE_COLUMNS

PERIOD_2015 = (2015 - 1950) // 5


def add(records: Records) -> None:
    files, codes = records.files, records.codes
    records.arrays |= single_age_demography(
        people=1000 * np.stack([files.un_bands(codes, f"pop{sex}", f"pop{sex}projMed") for sex in "FM"], axis=1),
        death_rates=np.stack([files.un_bands(codes, f"mx{sex}") for sex in "FM"], axis=1),
        births=files.un_table("tfr", "tfrprojMed").loc[codes].to_numpy(),
        percent_of_births=files.un_bands(codes, "percentASFR"),
        boys_per_girl=files.un_table("sexRatio").loc[codes].to_numpy(),
    )
    records.fill("debut", prime_debut(records))
    tables = files.r_countries("mortall")[AGE_COLUMNS].astype(float).dropna()

    def who_table(code: str) -> tuple[Array, Source]:
        if code in tables.index:
            return tables.loc[code].to_numpy(), Source("WHO period life table, from PRIME")
        rates = records.array("death_rates", code)[WOMEN, PERIOD_2015]
        return -np.expm1(-rates), Source("No WHO life table: the UN's for 2015-20", True)

    records.fill("who_table", who_table)
