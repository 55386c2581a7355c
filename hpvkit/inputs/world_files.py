"""Read the kinds of public file that the editions share. Gaps are left as gaps."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import pycountry

from hpvkit.ages import AGES, Array
from hpvkit.inputs.names import country_code

AGE_COLUMNS = [str(age) for age in AGES]
ISO3 = {int(country.numeric): country.alpha_3 for country in pycountry.countries}  # by the UN's number
# Names that the public files use, and that would be refused if a user typed them.
SOURCE_NAMES = {
    "Bolivia Plurinational States of": "BOL",
    "Cabo Verde Republic of": "CPV",
    "Congo": "COG",
    "Congo Democratic Republic": "COD",
    "The former Yugoslav Republic of Macedonia": "MKD",
}


def code_in_source(name: str) -> str:
    """The ISO3 code of a country as a public file names it."""
    return SOURCE_NAMES.get(name) or country_code(name)


class WorldFiles(NamedTuple):
    """The checked public files, by name."""

    paths: Mapping[str, Path]

    def r_file(self, name: str) -> pd.DataFrame:
        """The one table in an R data file."""
        import rdata

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # rdata remarks on every data.table
            if name.endswith(".rds"):
                table = rdata.read_rds(self.paths[name])
            else:
                (table,) = rdata.read_rda(self.paths[name], default_encoding="latin1").values()
        return table.rename(columns=str)

    def r_table(self, name: str) -> pd.DataFrame:
        """A table of the R package prime."""
        return self.r_file(f"data.{name}.rda")

    def r_countries(self, name: str) -> pd.DataFrame:
        """A table of the R package prime that has a row a country."""
        table = self.r_table(name)
        return table[table["iso3"].fillna("") != ""].set_index("iso3")

    def un_table(self, *names: str) -> pd.DataFrame:
        """UN tables side by side, indexed by country and, where they have it, age."""
        tables = []
        for name in names:
            table = pd.read_csv(self.paths[f"{name}.txt"], sep="\t")
            table["iso3"] = table["country_code"].map(ISO3)
            keys = ["iso3", "age"] if "age" in table else ["iso3"]
            table = table.dropna(subset="iso3").set_index(keys).filter(regex=r"^\d{4}")
            tables.append(table[~table.index.duplicated()])
        return pd.concat(tables, axis=1)

    def un_regions(self) -> pd.DataFrame:
        """Each country's UN region and subregion."""
        table = pd.read_csv(self.paths["UNlocations.txt"], sep="\t").set_index("country_code")
        table = table[table.index.isin(ISO3)].rename(index=ISO3)
        return table[["area_name", "reg_name"]].set_axis(["region", "subregion"], axis=1)

    def un_bands(self, codes: list[str], *names: str) -> Array:
        """UN tables by age as one array: country, time, age band."""
        table = self.un_table(*names)
        return np.array([table.loc[code].to_numpy(float).T for code in codes])

    def world_bank(self, name: str) -> pd.DataFrame:
        """A World Bank series, with a row a country and a column a year."""
        return pd.read_csv(self.paths[f"{name}.csv"]).pivot(index="Country Code", columns="Year", values="Value")
