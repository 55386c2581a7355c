"""Everything that the models need to know about one place."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hpvkit import checks
from hpvkit.ages import AGES, Array
from hpvkit.checks import InputError
from hpvkit.inputs.costs import AMOUNTS as AMOUNTS
from hpvkit.inputs.costs import Costs as Costs
from hpvkit.inputs.demography import WOMEN, Demography, LifeTable, life_table, whole_years
from hpvkit.inputs.finances import Finances
from hpvkit.inputs.provenance import YOURS
from hpvkit.inputs.provenance import Source as Source
from hpvkit.interventions import CANCER_TYPES, VACCINE_NAMES, Strategy, Vaccination, cancer_types, nearest_tabulated
from hpvkit.text import NOTHING, Text, sentences

INCOME_GROUPS = ("low", "lower-middle", "upper-middle", "high")


class Disability(NamedTuple):
    """Healthy years lost to living with cancer."""

    per_case: float
    per_prevalent_year: float
    per_death: float

    @classmethod
    def from_phases(cls, weights: Mapping[str, float], years: Mapping[str, float]) -> "Disability":
        """Everyone is diagnosed and treated; those who die pass through the last two phases."""
        dying = weights["metastatic"] * years["metastatic"] + weights["terminal"] * years["terminal"]
        return cls(weights["diagnosis"] * years["diagnosis"], weights["controlled"], dying)


class Hiv(NamedTuple):
    """HIV in women, by year from `first_year`. There is none before then, and the last year's figures go on."""

    first_year: int
    prevalence: Array  # by year and age
    on_treatment: Array  # share of those with HIV, by year

    def during(self, years: range) -> "Hiv":
        """The same figures, with a row for each of `years`."""
        rows = np.asarray(years) - self.first_year
        known = rows.clip(0, len(self.prevalence) - 1)
        return Hiv(years.start, self.prevalence[known] * (rows >= 0)[:, None], self.on_treatment[known])


class OtherCancer(NamedTuple):
    """The cancers that HPV causes at a site other than the cervix, in one sex."""

    site: str
    sex: int  # WOMEN or MEN
    incidence: Array  # per person-year, by age
    mortality: Array
    vaccine_shares: Mapping[str, float]  # of these cancers, due to the types of each of TABULATED_VACCINES


class OpportunityCost(NamedTuple):
    """What the health system now spends to avert a DALY, as shares of GDP per head."""

    low: float
    central: float
    high: float


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Country(Finances):
    """A country or a province. Make one with `hpvkit.country`; rates are by single age, 0 to 100."""

    name: str
    code: str
    region: str
    income_group: str  # one of INCOME_GROUPS
    incidence: Array  # cervical cancers per woman-year
    mortality: Array  # deaths from them per woman-year
    prevalence: Array  # women alive within five years of diagnosis, per woman
    vaccine_shares: Mapping[str, float]  # share of cancers due to the types of each of TABULATED_VACCINES
    type_shares: Mapping[str, float]  # share due to each single type, where known
    cross_protection: Mapping[str, Mapping[str, float]]  # efficacy by vaccine and type, where known
    debuted: Array  # share of girls who have had sex
    demography: Demography
    period_table: Array | None  # women's death probabilities; None follows each cohort through `demography`
    disability: Disability
    intervals: Mapping[str, tuple[float, float]]  # 95% intervals, as multiples of the estimate
    coverage_achieved: Mapping[int, float] = field(default_factory=dict)  # last dose, by year
    burden_year: int = 2020  # the year that the cancer rates describe
    today: Strategy = field(default_factory=Strategy)  # its screening is None where there are no data
    men_debuted: Array | None = None  # None takes the girls' curve
    hiv: Hiv | None = None
    other_cancers: tuple[OtherCancer, ...] = ()
    opportunity_cost: OpportunityCost | None = None
    treated_share: float | None = None  # of women diagnosed; costs.treatment_cost already allows for it

    def __post_init__(self) -> None:
        # Countries are cached and shared, so an edit in place would reach every later analysis.
        parts = [*(self.hiv or ()), *(part for cancer in self.other_cancers for part in cancer)]
        for value in [*vars(self).values(), *vars(self.demography).values(), *parts]:
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __repr__(self) -> str:
        return f"<Country {self.name} ({self.code}), {self.income_group} income, {len(self.fallbacks)} fallbacks>"

    @property
    def fallbacks(self) -> dict[str, str]:
        """Each input that is borrowed or assumed for this place, with the rule that was followed."""
        return {name: source.text for name, source in self.sources.items() if source.fallback}

    def vaccine_share(self, vaccine: str) -> float:
        """The share of cancers due to any vaccine's types."""
        types = cancer_types(vaccine)
        if types == cancer_types(nearest := nearest_tabulated(vaccine)):
            return self.vaccine_shares[nearest]
        if unknown := sorted(types - set(self.type_shares)):
            raise InputError(f"{vaccine} needs the shares of types {checks.listed(unknown)}, which {self.name} lacks.")
        return sum(self.type_shares[kind] for kind in sorted(types))

    def cross_protected(self, vaccination: Vaccination) -> Mapping[str, float]:
        """The efficacy that is counted against each type outside the vaccine."""
        if not vaccination.cross_protection or cancer_types(vaccination.vaccine) >= set(CANCER_TYPES):
            return {}
        if not self.cross_protection:
            raise InputError(f"Cross-protection needs the share of each HPV type, which {self.name} lacks.")
        if vaccination.vaccine not in self.cross_protection:
            raise InputError(f"There are no figures for the cross-protection of {vaccination.vaccine}.")
        return self.cross_protection[vaccination.vaccine]

    def life_tables(self, birth_years: ArrayLike) -> LifeTable:
        """Women's life table for each year of birth."""
        years = whole_years(birth_years)[..., None] + AGES
        if self.period_table is not None:
            return life_table(np.broadcast_to(self.period_table, years.shape).copy())
        dying = -np.expm1(-self.demography.death_rates[WOMEN])
        return life_table(dying[self.demography.period(years), AGES])

    def price_warning(self, vaccine: str) -> Text:
        """A sentence if a vaccine would be charged at the price of another, and otherwise nothing."""
        has_own_price = vaccine in self.costs.vaccine_prices or self.sources.get("vaccine_price", YOURS).yours
        if has_own_price or cancer_types(vaccine) == cancer_types("2v"):
            return NOTHING
        charged = Text(
            "The {vaccine} vaccine is charged at the price of one against types 16 and 18 ({price:,.2f} a dose), and "
            "usually costs much more."
        ).fill(vaccine=VACCINE_NAMES.get(vaccine, vaccine), price=self.costs.vaccine_price)
        newer = Text("Give its own price, or use the 2024 edition.")
        return sentences(charged, newer if self.edition == 2020 else Text("Give its own price."))


def as_income_group(typed: str) -> str:
    """An income group as the kit spells it. The caller checks that there is such a group.

    >>> as_income_group("Lower middle income")
    'lower-middle'
    """
    return "-".join(typed.lower().replace("-", " ").split()).removesuffix("-income")
