"""Income, GDP per head, the exchange rate, health spending, and what that spending now buys."""

from bisect import bisect_left

import pandas as pd

from hpvkit.inputs import parameters
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import FRENCH_DEPARTMENTS, Records, own_or_peers
from hpvkit.inputs.setting import INCOME_GROUPS, as_income_group
from hpvkit.inputs.world_files import code_in_source

GIVEN = parameters.values("2024_costs")
YEAR = 2024
SPENDING_YEAR = 2022
OLDEST_RATE = 2020  # an exchange rate from before then is not brought forward
PUBLISHED_THRESHOLDS = 169  # the file's later rows are its keeper's guesses


def price_rises(records: Records) -> pd.DataFrame:
    """The factor by which prices have risen from each year to 2024, by country: the GDP deflator, chained."""
    rises = 1 + records.files.world_bank("ny.gdp.defl.kd.zg").loc[:, :YEAR] / 100
    rises = rises.shift(-1, axis=1)
    rises[YEAR] = 1.0
    return rises.iloc[:, ::-1].cumprod(axis=1, skipna=False)


def add(records: Records) -> None:
    rises = price_rises(records)
    _add_income(records, rises.loc["USA"])
    _add_exchange_rate(records, rises)
    _add_health_spending(records, rises.loc["USA", SPENDING_YEAR])
    _add_opportunity_cost(records)


def _add_income(records: Records, dollar_rise: pd.Series) -> None:
    table = pd.read_excel(records.files.paths["CLASS_WB_FY2026.xlsx"], index_col="Code")
    groups = table["Income group"].dropna().map(as_income_group)
    gdp = records.files.world_bank("ny.gdp.pcap.cd").loc[:, :YEAR]
    this_year = own_or_peers(gdp[YEAR].dropna(), f"World Bank, {YEAR}", groups)
    classified = own_or_peers(groups, f"World Bank, on income in {YEAR}", groups)

    def gdp_per_head(code: str) -> tuple[float, Source]:
        latest = gdp.loc[code].last_valid_index() if code in gdp.index else None
        if latest in (None, YEAR):
            return this_year(code)
        text = f"No figure for {YEAR}: that of {latest}, raised by US inflation"
        return gdp.loc[code, latest] * dollar_rise[latest], Source(text, True)

    def income_group(code: str) -> tuple[str, Source]:
        if code in groups.index or code in FRENCH_DEPARTMENTS:
            return classified(code)
        group = INCOME_GROUPS[bisect_left(GIVEN["income_limits"], gdp.loc[code, YEAR])]
        return group, Source("Not classified by the World Bank: placed by its GDP per head", True)

    records.fill("gdp_per_head", gdp_per_head)
    records.fill("income_group", income_group)


def _add_exchange_rate(records: Records, rises: pd.DataFrame) -> None:
    rates = records.files.world_bank("pa.nus.fcrf").loc[:, OLDEST_RATE:YEAR].dropna(how="all")

    def rule(code: str) -> tuple[float | None, Source]:
        if code in FRENCH_DEPARTMENTS:
            return rule("FRA")
        latest = rates.loc[code].last_valid_index() if code in rates.index else None
        if latest == YEAR:
            return rates.loc[code, YEAR], Source(f"World Bank, the official rate in {YEAR}")
        if latest is None or code not in rises.index or pd.isna(rises.loc[code, latest]):
            return None, Source("No recent official rate", True)
        text = f"No rate for {YEAR}: that of {latest}, moved by the gap between its inflation and the USA's"
        return rates.loc[code, latest] * rises.loc[code, latest] / rises.loc["USA", latest], Source(text, True)

    records.fill("exchange_rate", rule)


def _add_health_spending(records: Records, dollar_rise: float) -> None:
    table = pd.read_csv(records.files.paths["gov_expenditure.csv"], index_col="iso3_code")
    table = table[(table["unit"] == f"per capita, USD constant ({SPENDING_YEAR})") & (table["year"] == SPENDING_YEAR)]
    gdp = records.column("gdp_per_head")
    shares = (table.loc[table.index.isin(gdp.index), "value"] * dollar_rise / gdp).dropna()
    text = f"WHO Global Health Expenditure Database, {SPENDING_YEAR}, raised by US inflation"
    share_of = own_or_peers(shares, text, records.column("income_group"))

    def rule(code: str) -> tuple[float, Source]:
        share, source = share_of(code)
        return share * gdp[code], source._replace(text=source.text + ", as a share of GDP" * source.fallback)

    records.fill("health_spending", rule)


def _add_opportunity_cost(records: Records) -> None:
    paths = records.files.paths
    per_qaly = pd.read_csv(paths["WTP_thresholds.csv"], index_col="iso3c", nrows=PUBLISHED_THRESHOLDS)["gdp_prop"]
    per_daly = pd.read_excel(paths["DALY_for_R.xlsx"], index_col="NAME_0")["perc_of_GDPpc"]
    studies = {"Pichon-Riviere et al. 2023": per_qaly, "Ochalek et al. 2018": per_daly.rename(code_in_source)}
    peers = own_or_peers(per_qaly, "", records.column("income_group"))
    margin = GIVEN["threshold_margin"]

    def rule(code: str) -> tuple[list[float], Source]:
        found = {name: float(shares[code]) for name, shares in studies.items() if code in shares.index}
        if found:
            shares = list(found.values())
            source = Source(", with a range that spans ".join(found))
        else:
            share, source = peers(code)
            shares = [share]
        note = f"{source.text}; each end of the range is a factor of {margin} further out"
        return [min(shares) / margin, shares[0], max(shares) * margin], source._replace(text=note)

    records.fill("opportunity_cost", rule)
