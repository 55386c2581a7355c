"""What averting a DALY might be worth to a country."""

from hpvkit.inputs import parameters
from hpvkit.inputs.setting import Country


def named_thresholds(country: Country, own: float | None = None, *, with_range: bool = True) -> dict[str, float]:
    """By name. The first is the one that results are judged at: the user's `own`, or else the opportunity cost.

    `with_range` adds the low and high estimates of the opportunity cost.
    """
    gdp = country.gdp_per_head
    if cost := country.opportunity_cost:
        shares = {"opportunity cost": cost.central}
        if with_range:
            shares |= {"low opportunity cost": cost.low, "high opportunity cost": cost.high}
    else:
        share = parameters.lower_threshold(country.income_group)
        shares = {f"{100 * share:g}% of GDP per head": share}
    yours = {} if own is None else {"your threshold": own}
    return {**yours, **{name: share * gdp for name, share in shares.items()}, "GDP per head": gdp}
