"""Income, GDP per head and costs."""

import pandas as pd

from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records, own_or_peers
from hpvkit.inputs.setting import INCOME_GROUPS

MONEY_YEAR = 2017  # of the treatment costs and of GDP
INCOME_YEAR = 2019
INCOME_CODES = dict(zip(["L", "LM", "UM", "H"], INCOME_GROUPS, strict=True))
APP = "Default of WHO's PRIME app in 2025, not deflated to 2017"


def add(records: Records) -> None:
    files = records.files
    table = pd.read_csv(files.paths["worldbank_income_status.csv"], encoding="cp1252", index_col="country")
    groups = table[str(INCOME_YEAR)].map(INCOME_CODES).dropna()
    prices = pd.read_csv(files.paths["data.tool.csv"], encoding="utf-8-sig", index_col="iso3")
    figures = {
        "income_group": (groups, f"World Bank, {INCOME_YEAR}"),
        "treatment_cost": (files.r_countries("costcecx")["cancer_cost"].dropna(), "WHO-CHOICE, from PRIME"),
        "vaccine_price": (prices["vac_price"], f"{APP}; for a vaccine against types 16 and 18"),
        "delivery_cost": (prices["vac_delivery2"], f"{APP}; the app charges it once a course, and this kit each dose"),
    }
    for name, (known, text) in figures.items():
        records.fill(name, own_or_peers(known, text, groups))

    gdp = (files.world_bank("gdp") / files.world_bank("population")).loc[:, :MONEY_YEAR]
    this_year = own_or_peers(gdp[MONEY_YEAR].dropna(), f"World Bank, {MONEY_YEAR}", groups)

    def gdp_per_head(code: str) -> tuple[float, Source]:
        latest = gdp.loc[code].last_valid_index() if code in gdp.index else None
        if latest in (None, MONEY_YEAR):
            return this_year(code)
        return gdp.loc[code, latest], Source(f"No figure for {MONEY_YEAR}: that of {latest}, not inflated", True)

    records.fill("gdp_per_head", gdp_per_head)
