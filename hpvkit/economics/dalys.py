"""Disability-adjusted life years (DALYs), as PRIME counts them (Abbas et al. 2020)."""

from collections.abc import Mapping
from typing import Any

from hpvkit.ages import Array
from hpvkit.economics.discounting import discounted_years
from hpvkit.economics.items import declared
from hpvkit.inputs.setting import Disability


def life_years_lost(deaths: Array | float, life_expectancy: Array, rate: float) -> Array:
    """YLL = deaths x (1 - exp(-rate x life expectancy)) / rate: the years that deaths take, valued when they happen."""
    return deaths * discounted_years(life_expectancy, rate)


def dalys(counts: Mapping[str, Any], disability: Disability, disease: str | None = None) -> Any:
    """The health lost in some counts, which are by the names of items: to one disease, or to all.

    DALYs = YLL + YLD, where YLD = cases, years alive with cancer and deaths, each x its disability

    >>> dalys({"cases": 10, "deaths": 4, "life_years_lost": 80, "tests": 500}, Disability(0.1, 0.05, 0.5))
    83.0
    """
    losses = [(declared(name).health, count) for name, count in counts.items()]
    return sum(count * loss.dalys(disability) for loss, count in losses if loss and disease in (None, loss.disease))
