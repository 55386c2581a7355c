"""Look up a country."""

from typing import Any

import pandas as pd

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.inputs import parameters
from hpvkit.inputs.costs import Costs
from hpvkit.inputs.curves import five_year_prevalence
from hpvkit.inputs.demography import UN_ARRAYS, Demography
from hpvkit.inputs.names import VIENTIANE, country_code, display_name
from hpvkit.inputs.own.burden import with_burden
from hpvkit.inputs.own.hints import Hint
from hpvkit.inputs.own.sheets import File
from hpvkit.inputs.provenance import DERIVED_PREVALENCE, Source
from hpvkit.inputs.setting import Country, Disability, Hiv, OpportunityCost, OtherCancer
from hpvkit.inputs.sources import EDITIONS
from hpvkit.inputs.vientiane import vientiane
from hpvkit.inputs.world import world
from hpvkit.interventions import Round, Screening, Strategy, Vaccination

Record = dict[str, Any]


def country(
    name: str,
    *,
    globocan: int = 2020,
    life_table: str = "un",
    burden: File | None = None,
    edition: int = 2020,
    columns: Hint = None,
    units: Hint = None,
    where: Hint = None,
) -> Country:
    """A country's burden, demography and costs. The world data is downloaded on first use.

    Parameters
    ----------
    name
        A name, an ISO2 or an ISO3 code, or "Vientiane" for the built-in setting.
    globocan
        The 2020 edition's cancer rates: those of 2018 or 2020. The 2024 edition always has those of 2022.
    life_table
        "un" follows each birth cohort through the UN's projection. "who" is PRIME's period table (2020 edition).
    burden
        A CSV or Excel file, or a DataFrame, of your own cancer rates by age, to use in place of the country's.
    edition
        2020, or 2024 for newer data and each country's vaccination and screening as they are today.
    columns, units, where
        Which column of `burden` is which, their units, and the rows to read; see *Use your own data*.
    """
    if burden is not None:
        place = country(name, globocan=globocan, life_table=life_table, edition=edition)
        return with_burden(place, burden, columns=columns, units=units, where=where)
    if any(hint is not None for hint in (columns, units, where)):
        raise InputError("columns, units and where describe a table of your own rates, so give burden too.")
    checks.choice("edition", edition, EDITIONS)
    if edition == 2020 and globocan == 2022:
        raise InputError("globocan must be 2018 or 2020 in this edition; the 2024 edition has the rates of 2022.")
    if edition == 2024 and (globocan not in (2020, 2022) or life_table != "un"):
        raise InputError("The 2024 edition has GLOBOCAN 2022 and the UN's life tables: drop globocan and life_table.")
    checks.choice("globocan", globocan, [2018, 2020] if edition == 2020 else [2020, 2022])
    checks.choice("life_table", life_table, ["un", "who"])
    code = country_code(name)
    if code == VIENTIANE:
        if (globocan, life_table) != (2020, "un"):
            raise InputError("Vientiane has its own rates and life table, so leave out globocan and life_table.")
        return vientiane(int(edition))
    if code not in world(edition).facts:
        raise InputError(
            f"There is too little data for {display_name(code)}: the sources lack its cancer rates or population."
        )
    record = world(edition).record(code)
    noted = {name: Source(*source) for name, source in record["sources"].items()}
    parts = _of_2020(record, noted, int(globocan), life_table) if edition == 2020 else _of_2024(record, noted)
    return Country(name=display_name(code), code=code, **_of_any_edition(record), **parts)


def countries(*, edition: int = 2020) -> pd.DataFrame:
    """Every country in the world data: `country` (ISO3), `name`, `region` (the UN's) and `income_group`.

    Parameters
    ----------
    edition
        2020 has the income groups of 2019, and 2024 those of 2024.
    """
    rows = [(code, display_name(code), f["region"], f["income_group"]) for code, f in world(edition).facts.items()]
    return pd.DataFrame(rows, columns=["country", "name", "region", "income_group"])


def _of_any_edition(record: Record) -> dict[str, Any]:
    common = parameters.values("common")
    return {
        "region": record["region"],
        "income_group": record["income_group"],
        "vaccine_shares": dict(record["vaccine_shares"]),
        "type_shares": dict(record["type_shares"]),
        "cross_protection": {vaccine: dict(types) for vaccine, types in record["cross_protection"].items()},
        "debuted": record["debut"],
        "demography": Demography(1950, *(record[name] for name in UN_ARRAYS)),
        "disability": Disability.from_phases(common["disability_weights"], common["phase_years"]),
        "gdp_per_head": record["gdp_per_head"],
        "intervals": {name: tuple(ends) for name, ends in record["intervals"].items()},
        "coverage_achieved": dict(record["coverage_achieved"]),
    }


def _un_sources(year: int) -> dict[str, Source]:
    un = f"UN World Population Prospects {year}"
    return {
        "population": Source(f"{un}, medium variant; after 2100, projected with the rates of 2095-2100"),
        "life_table": Source(f"{un}, by birth cohort"),
    }


def _of_2020(record: Record, noted: dict[str, Source], globocan: int, life_table: str) -> dict[str, Any]:
    money = {name: record[name] for name in ("vaccine_price", "delivery_cost", "treatment_cost")}
    return {
        **dict(zip(("incidence", "mortality", "prevalence"), record[f"burden_{globocan}"], strict=True)),
        "burden_year": globocan,
        "period_table": record["who_table"] if life_table == "who" else None,
        "costs": Costs(currency="2017 US$", wastage=parameters.values("common")["wastage"], **money),
        "sources": {
            "burden": noted[f"burden_{globocan}"],
            **_un_sources(2019),
            **({"life_table": noted["who_table"]} if life_table == "who" else {}),
            **{name: noted[name] for name in ("type_shares", "debut", *money)},
            "wastage": Source("Assumption"),
            **{name: noted[name] for name in ("gdp_per_head", "income_group", "intervals")},
        },
    }


def _of_2024(record: Record, noted: dict[str, Source]) -> dict[str, Any]:
    incidence, mortality = record["burden"]
    if vaccination := record["today_vaccination"]:
        rounds = [Round(**item) for item in vaccination["schedule"]]
        vaccination = Vaccination(**vaccination | {"schedule": rounds}, goes_on=True)
    return {
        "edition": 2024,
        "burden_year": 2022,
        "incidence": incidence,
        "mortality": mortality,
        "prevalence": five_year_prevalence(incidence, mortality),
        "period_table": None,
        "today": Strategy(vaccination, Screening(**record["today_screening"])),
        "men_debuted": record["men_debut"],
        "hiv": Hiv(1980, record["hiv"].astype(float), record["hiv_treatment"]),
        "other_cancers": tuple(
            OtherCancer(site, sex, cases, deaths, dict(shares))
            for (site, sex, shares), (cases, deaths) in zip(record["other_sites"], record["other_cancers"], strict=True)
        ),
        "opportunity_cost": OpportunityCost(*record["opportunity_cost"]),
        **{name: record[name] for name in ("health_spending", "treated_share", "exchange_rate")},
        "costs": Costs(
            currency="2024 US$",
            vaccine_price=record["vaccine_prices"]["2v"],
            vaccine_prices=dict(record["vaccine_prices"]),
            procedures=dict(record["screening_costs"]),
            wastage=parameters.values("common")["wastage"],
            **{name: record[name] for name in ("delivery_cost", "treatment_cost", "warts_cost")},
        ),
        "sources": {
            "burden": noted["burden"],
            "prevalence": DERIVED_PREVALENCE._replace(fallback=False),  # IARC's files have it for no country
            **_un_sources(2024),
            "vaccine_price": noted["vaccine_prices"],
            "wastage": Source("Assumption"),
            **noted,
        },
    }
