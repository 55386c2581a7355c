"""The built-in setting, made from the Lao study's figures. It needs no download."""

from dataclasses import replace
from functools import cache

import numpy as np

from hpvkit.ages import by_age
from hpvkit.inputs import parameters
from hpvkit.inputs.costs import Costs
from hpvkit.inputs.curves import debut_curve, five_year_prevalence
from hpvkit.inputs.demography import SEXES, WOMEN, Demography, fertility_curve, gompertz_makeham, single_ages
from hpvkit.inputs.names import VIENTIANE
from hpvkit.inputs.provenance import DERIVED_PREVALENCE, Source
from hpvkit.inputs.setting import Country, Disability
from hpvkit.interventions import TABULATED_VACCINES, Screening, Strategy

STUDY = "Chanthavilay et al. 2016"


@cache
def vientiane(edition: int = 2020) -> Country:
    """Vientiane Capital, Lao PDR, in 2014. In the 2024 edition it starts from the study's baseline screening."""
    place = _as_published()
    if edition == 2020:
        return place
    today = Strategy(screening=Screening(**parameters.values("lao")["screening_today"]))
    prices = dict.fromkeys(TABULATED_VACCINES, place.costs.vaccine_price)
    prices["9v"] = parameters.values("vientiane")["nine_valent_price"]
    sources = {
        "vaccine_prices": Source(f"{STUDY}, but for the 9-valent vaccine: UNICEF's lowest price in 2026", True),
        "today_vaccination": Source(f"None, as in {STUDY}"),
        "today_screening": Source(f"{STUDY}, note to Table 12"),
    }
    costs = replace(place.costs, vaccine_prices=prices)
    return replace(place, edition=edition, today=today, costs=costs, sources={**place.sources, **sources})


def _as_published() -> Country:
    given = parameters.values("vientiane")
    common = parameters.values("common")
    ranges = given["death_rate_range"]
    death_rates = np.array([gompertz_makeham(ranges[s][0], ranges[s][1], given["life_expectancy"][s]) for s in SEXES])
    women = single_ages(given["women"], death_rates[WOMEN])
    incidence = by_age(given["incidence"]) / 1e5
    mortality = by_age(given["mortality"]) / 1e5
    local = given["found_local"]
    intervals = {name: tuple(ends) for name, ends in given["relative_interval"].items()}
    share_interval = intervals.pop("share")
    return Country(
        name="Vientiane",
        code=VIENTIANE,
        region="Asia",
        income_group="lower-middle",
        incidence=incidence,
        mortality=mortality,
        prevalence=five_year_prevalence(incidence, mortality),
        vaccine_shares={"2v": given["share_16_18"], "4v": given["share_16_18"], "9v": given["share_9v"]},
        type_shares={},
        cross_protection={},
        debuted=debut_curve(**given["debut"]),
        demography=Demography(
            first_year=given["year"],
            counts=np.array([women, women * given["men_per_woman"]])[:, None],
            death_rates=death_rates[:, None],
            fertility=fertility_curve(**given["fertility"])[None],
            boys_per_girl=np.array([given["boys_per_girl"]]),
        ),
        period_table=None,
        disability=Disability.from_phases(common["disability_weights"], common["phase_years"]),
        costs=Costs(
            currency=given["currency"],
            vaccine_price=given["vaccine_price"],
            delivery_cost=0.0,
            delivery_per_girl=given["delivery_per_girl"],
            treatment_cost=local * given["cancer_cost"]["local"] + (1 - local) * given["cancer_cost"]["regional"],
            wastage=common["wastage"],
        ),
        gdp_per_head=given["gdp_per_head"],
        intervals={**intervals, **dict.fromkeys(TABULATED_VACCINES, share_interval)},
        sources={
            "burden": Source(f"{STUDY}, Table 5 (GLOBOCAN 2012, Lao PDR)"),
            "prevalence": DERIVED_PREVALENCE,
            "type_shares": Source(f"Types 16 and 18: Thai data in {STUDY}. The 9-valent share is assumed", True),
            "debut": Source("An assumed curve with a mean age of 20", True),
            "population": Source(f"{STUDY}, Table 5, projected from 2014 with 2010-15 rates and no migration"),
            "life_table": Source("A smooth curve through the UN's 2010-15 life expectancy for Lao PDR", True),
            "vaccine_price": Source(f"{STUDY} (Gavi's price for a vaccine against types 16 and 18)", gavi=True),
            "delivery_per_girl": Source(f"Inferred from {STUDY}, Tables 11 and 12"),
            "treatment_cost": Source(f"{STUDY}, Table 10, weighted by stage"),
            "wastage": Source("Assumption"),
            "gdp_per_head": Source(f"The threshold of {STUDY}"),
            "intervals": Source("Assumed: the study gives none", True),
        },
    )
