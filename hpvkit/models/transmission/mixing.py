"""Who has sex with whom. Partners are chosen by pool, which is an age band and a class of sexual activity."""

from typing import NamedTuple

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.inputs.demography import MEN, WOMEN, life_table
from hpvkit.models.transmission.parameters import Parameters

REFERENCE_YEAR = 2020
# How far the multipliers "early_partners" and "late_partners" apply, by age.
EARLY = ((27 - AGES) / 7).clip(0, 1)
LATE = ((AGES - 27) / 13).clip(0, 1)


class Mixing(NamedTuple):
    """Partnerships in a population of fixed shape, so that infection can be at equilibrium while numbers grow."""

    band: np.ndarray  # [age]: its band; ages with no partners take the nearest
    class_shares: Array  # [class]
    partners: Array  # [sex, pool, partner's pool]: new partners in a step
    supply: Array  # [sex, age]: that age's share of its band's partnerships
    exposure: Array  # [sex, age]: its partner rate over its band's, times the multiplier "exposure"
    people: Array  # [sex, age]: survivors from birth
    reference: Array  # [age]: the weights that define prevalence among women


def mixing(parameters: Parameters) -> Mixing:
    """Partnerships between pools i and j = people(i) x rate(i) x P(band of j | i) x P(class of j | i).

    Where the design balances them, both sexes have the geometric mean of what each wants (Garnett and Anderson 1994).
    A class's rate is in proportion to spread ** class, and the classes' mean is their band's rate.
    A band's or a class's `offers` are the partnerships that it seeks: its people x their rate. `np.kron` takes a figure
    by band and one by class, and gives their product for each pool.
    """
    design = parameters.design
    demography = parameters.country.demography
    edges = design["age_bands"]
    band = (np.searchsorted(edges, AGES, side="right") - 1).clip(0, len(edges) - 2)
    in_band = (band == np.arange(len(edges) - 1)[:, None]) & (edges[0] <= AGES) & (edges[-1] > AGES)
    people = life_table(-np.expm1(-demography.death_rates[:, demography.period(REFERENCE_YEAR)])).survivors
    rates = _partner_rates(parameters, in_band)
    band_people = people @ in_band.T  # [sex, band]
    band_offers = (people * rates) @ in_band.T  # [sex, band]
    shares = np.array(design["activity"]["shares"])
    relative = (design["activity"]["spread"] * parameters.times("spread")) ** np.arange(len(shares))
    class_offers = shares * relative / (shares @ relative)  # [class], as shares

    by_class = _preference(class_offers, parameters.odds_times("same_class", design["activity"]["same_class"]))
    same_age = parameters.odds_times("same_age", design["same_age"])
    wanted = np.array(  # [sex, pool, partner's pool]
        [
            np.kron(band_offers[sex], class_offers)[:, None]
            * np.kron(_preference(band_offers[1 - sex], same_age, older, design["mixing"]["older_men"]), by_class)
            for sex, older in ((WOMEN, 1), (MEN, -1))
        ]
    )
    if design["mixing"]["balanced"]:
        agreed = np.sqrt(wanted[WOMEN] * wanted[MEN].T)
        wanted = np.array([agreed, agreed.T])
    pool_people = np.array([np.kron(band_people[sex], shares) for sex in (WOMEN, MEN)])
    reference = people[WOMEN] * ((AGES >= 15) & (AGES < 50))
    return Mixing(  # Numba compiles for one layout in memory, so every array is made contiguous
        band=band,
        class_shares=shares,
        partners=np.ascontiguousarray(wanted / pool_people[:, :, None] / parameters.steps),
        supply=np.ascontiguousarray(people * rates / band_offers[:, band]),
        exposure=np.ascontiguousarray(parameters.curve("exposure") * rates / (band_offers / band_people)[:, band]),
        people=np.ascontiguousarray(people),
        reference=reference / reference.sum(),
    )


def _partner_rates(parameters: Parameters, in_band: np.ndarray) -> Array:
    """New partners a year [sex, age]. `in_band` [band, age] says which ages each band holds.

    rate = the band's rate x early ** EARLY x late ** LATE, and x the share who have had sex if the design follows debut
    """
    country = parameters.country
    rates = np.array([parameters.design["partners"]["women"], parameters.design["partners"]["men"]]) @ in_band
    if parameters.design["mixing"]["follows_debut"]:  # under 20, those who have had sex have the rate at 20
        debuted = np.array([country.debuted, country.debuted if country.men_debuted is None else country.men_debuted])
        # The floor keeps a band's offers above 0, since we divide by them.
        rates = np.where(AGES < 20, rates[:, [20]], rates) * in_band.any(axis=0) * debuted.clip(1e-9)
    return rates * parameters.times("early_partners") ** EARLY * parameters.times("late_partners") ** LATE


def _preference(offers: Array, alike: float, shift: int = 0, shifted: float = 0) -> Array:
    """P(j | i) = alike x (1 if j is preferred) + (1 - alike) x j's share of `offers`, as [i, j] for bands or classes.

    People prefer their own band or class, but a share `shifted` of them prefer the one that is `shift` higher.
    """
    preferred = (1 - shifted) * np.eye(len(offers)) + shifted * np.eye(len(offers), k=shift)
    return alike * preferred / preferred.sum(axis=1, keepdims=True) + (1 - alike) * offers / offers.sum()
