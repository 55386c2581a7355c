"""What vaccines, their delivery, screening, cancer and warts cost in each country, in 2024 US$."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from hpvkit.checks import InputError
from hpvkit.inputs import parameters
from hpvkit.inputs.edition_2024.economy import YEAR, price_rises
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import FRENCH_DEPARTMENTS, Records
from hpvkit.inputs.screening_costs import VISIT_RULE, costs_from_visit, usual_visit
from hpvkit.inputs.world_files import code_in_source

GIVEN = parameters.values("2024_costs")
CHOICE_YEAR = 2010


class Published:
    """Published costs, brought to 2024 US$ at the exchange rate of their year and by US inflation since."""

    def __init__(self, records: Records) -> None:
        self.gdp = records.column("gdp_per_head")
        self.rise = price_rises(records).loc["USA"]
        self.rates = records.files.world_bank("pa.nus.fcrf")

    def dollars(self, cost: float, year: int, currency_of: str = "USA") -> float:
        return cost / self.rates.loc[currency_of, year] * self.rise[year] if year < YEAR else cost

    def line(self, studies: list[dict[str, Any]]) -> Callable[[str], float]:
        """A country's cost on the least-squares line of log cost on log GDP per head."""
        income = [np.log(self.gdp[study["in"]]).mean() for study in studies]
        costs = [self.dollars(study["cost"], study["year"], study.get("currency_of", "USA")) for study in studies]
        line = np.polynomial.Polynomial.fit(income, np.log(costs), 1)
        return lambda code: float(np.exp(line(np.log(self.gdp[code]))))


def add(records: Records) -> None:
    published = Published(records)
    _add_vaccine_prices(records, published)
    delivery, warts, cancer = (published.line(GIVEN[name]) for name in ("delivery", "warts", "cancer_treatment"))

    def on_line(name: str, what: str) -> str:
        return f"{what}, from its GDP per head and a line through {len(GIVEN[name])} published costs"

    def treated(code: str) -> float:
        incomes, shares = zip(*GIVEN["treated_share"].items(), strict=True)
        return float(np.interp(np.log(published.gdp[code]), np.log(incomes), shares))

    def treatment(code: str) -> tuple[float, Source]:
        share = treated(code)
        rest = GIVEN["untreated_cost"]
        text = on_line("cancer_treatment", f"US$ {float(f'{cancer(code):.3g}'):,.0f} for a woman treated")
        text += f"; {share:.0%} are treated, and the rest cost {rest:.0%} as much" * (share < 0.995)
        return cancer(code) * (share + (1 - share) * rest), Source(text, True)

    records.fill("delivery_cost", lambda code: (delivery(code), Source(on_line("delivery", "For each dose"), True)))
    records.fill("warts_cost", lambda code: (warts(code), Source(on_line("warts", "For each episode"), True)))
    records.fill("treated_share", lambda code: (treated(code), Source("Assumed from its GDP per head", True)))
    records.fill("treatment_cost", treatment)
    _add_screening_costs(records, published.gdp)


def _add_vaccine_prices(records: Records, published: Published) -> None:
    gavi = pd.read_csv(records.files.paths["current_dosing.csv"], index_col="ISO")["Gavi Status"]
    markets = parameters.entries("2024_vaccine_prices")

    def market(code: str) -> dict[str, Any]:
        facts = records.facts[code]
        if code in ("USA", "PRI", "GUM"):
            return markets["usa"]
        if gavi.get(code) == "Gavi" or facts["income_group"] == "low":
            return markets["gavi"]
        if facts["region"] == "Latin America and the Caribbean" and code not in FRENCH_DEPARTMENTS:
            return markets["paho"]
        return markets[facts["income_group"]]

    def prices(code: str) -> tuple[dict[str, float], Source]:
        entry = market(code)
        found = {vaccine: round(published.dollars(**price), 2) for vaccine, price in entry["value"].items()}
        text = entry.get("source") or entry["assumption"]
        return found, Source(text, "assumption" in entry, gavi=entry is markets["gavi"])

    records.fill("vaccine_prices", prices)


def _add_screening_costs(records: Records, gdp: pd.Series) -> None:
    table = pd.read_csv(records.files.paths["who-choice.csv"], index_col="region_country")
    visits = {}
    for name, cost in table.loc[table["level"] == "health centre (with beds)", "model"].items():
        with suppress(InputError):  # a region
            visits[code_in_source(name)] = cost
    price_level = records.files.world_bank("pa.nus.pppc.rf")[CHOICE_YEAR]
    visit = (pd.Series(visits) * price_level * gdp / records.files.world_bank("ny.gdp.pcap.cd")[CHOICE_YEAR]).dropna()

    def rule(code: str) -> tuple[dict[str, float], Source]:
        usual = usual_visit(gdp[code])
        limit = GIVEN["visit"]["within"]
        if code in visit.index and 1 / limit < visit[code] / usual < limit:
            text = f"{VISIT_RULE} of US$ {visit[code]:.2f} (WHO-CHOICE, {CHOICE_YEAR}, grown with GDP per head)"
            return costs_from_visit(visit[code]), Source(text, True)
        return costs_from_visit(usual), Source(
            f"{VISIT_RULE} of US$ {usual:.2f} (the usual share of GDP per head)", True
        )

    records.fill("screening_costs", rule)
