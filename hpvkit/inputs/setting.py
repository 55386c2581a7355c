"""Everything that the models need to know about one place."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hpvkit import checks
from hpvkit.ages import AGES, Array
from hpvkit.checks import InputError
from hpvkit.inputs.curves import five_year_prevalence as five_year_prevalence
from hpvkit.inputs.demography import WOMEN, Demography, LifeTable, life_table, whole_years
from hpvkit.interventions import (
    CANCER_TYPES,
    VACCINE_NAMES,
    VACCINE_TYPES,
    Strategy,
    Vaccination,
    cancer_types,
    nearest_tabulated,
)


class Source(NamedTuple):
    """Where an input comes from. The text is for a reader; the code asks only the other fields."""

    text: str
    fallback: bool = False  # it stands in for data that this place lacks
    yours: bool = False  # the user gave it, or changed it
    doubtful: bool = False  # it is so far from the default that its unit may be wrong
    gavi: bool = False  # a price for Gavi's countries
    globocan: bool = False  # IARC's own estimate for this country


YOURS = Source("Supplied by the user", yours=True)
DERIVED_PREVALENCE = Source("Derived from incidence and mortality", True)
INCOME_GROUPS = ("low", "lower-middle", "upper-middle", "high")
AMOUNTS = ("vaccine_price", "delivery_cost", "treatment_cost", "delivery_per_girl")
ECONOMY = ("gdp_per_head", "health_spending", "exchange_rate")


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Unit costs, all in `currency`, which names the year too (such as "2017 US$")."""

    currency: str
    vaccine_price: float  # a dose bought
    delivery_cost: float  # a dose given
    treatment_cost: float  # a cancer
    delivery_per_girl: float = 0.0  # whatever the number of doses
    wastage: float = 0.0  # share of the doses bought that are not given
    procedures: Mapping[str, float] = field(default_factory=dict)  # each screening test and procedure, by name
    vaccine_prices: Mapping[str, float] = field(default_factory=dict)  # a dose of each vaccine that has its own price
    warts_cost: float = 0.0  # an episode

    def __post_init__(self) -> None:
        for name in (*AMOUNTS, "warts_cost"):
            checks.number(name, getattr(self, name))
        checks.fraction("wastage", self.wastage, 0.9)
        for name, cost in self.procedures.items():
            checks.number(f"The cost of {name}", cost)
        for vaccine, price in self.vaccine_prices.items():
            checks.choice("A vaccine in vaccine_prices", vaccine, VACCINE_TYPES)
            checks.number(f"The price of {vaccine}", price)

    @property
    def in_dollars(self) -> bool:
        """Whether the currency is US or international dollars, of any year."""
        return any(sign in self.currency for sign in ("US$", "USD", "I$"))

    @property
    def per_dose(self) -> float:
        """The cost of giving a dose: the vaccine, its share of the waste, and delivery."""
        return self.doses_bought(1) * self.vaccine_price + self.delivery_cost

    def doses_bought(self, given: Any) -> Any:
        """The kit's one rule for wastage: doses bought = doses given / (1 - wastage)."""
        return given / (1 - self.wastage)

    def price_of(self, vaccine: str) -> float:
        """The price of a dose of one vaccine."""
        return self.vaccine_prices.get(vaccine, self.vaccine_price)

    def for_vaccine(self, vaccine: str) -> "Costs":
        """These costs, with `vaccine_price` that of one vaccine."""
        return replace(self, vaccine_price=self.price_of(vaccine))

    def procedure(self, name: str) -> float:
        """The cost of one screening test or procedure."""
        if name not in self.procedures:
            raise InputError(f"{name} has no price; give one with with_costs(procedures={{{name!r}: ...}}).")
        return self.procedures[name]

    def per_girl(self, doses: int) -> float:
        """The cost of a whole course."""
        return doses * self.per_dose + self.delivery_per_girl


class Disability(NamedTuple):
    """Healthy years lost to living with cancer, or with warts."""

    per_case: float
    per_prevalent_year: float
    per_death: float
    per_wart_episode: float = np.nan  # an analysis that values warts must give it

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
class Country:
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
    costs: Costs
    gdp_per_head: float  # in costs.currency
    intervals: Mapping[str, tuple[float, float]]  # 95% intervals, as multiples of the estimate
    coverage_achieved: Mapping[int, float] = field(default_factory=dict)  # last dose, by year
    sources: Mapping[str, Source]
    edition: int = 2020
    burden_year: int = 2020  # the year that the cancer rates describe
    today: Strategy = field(default_factory=Strategy)  # its screening is None where there are no data
    men_debuted: Array | None = None  # None takes the girls' curve
    hiv: Hiv | None = None
    other_cancers: tuple[OtherCancer, ...] = ()
    opportunity_cost: OpportunityCost | None = None
    health_spending: float | None = None  # the government's, per head, in costs.currency
    treated_share: float | None = None  # of women diagnosed; costs.treatment_cost already allows for it
    exchange_rate: float | None = None  # local currency per US$; of costs.currency, if that is not dollars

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
        types, nearest = cancer_types(vaccine), nearest_tabulated(vaccine)
        if types == cancer_types(nearest):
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

    def price_warning(self, vaccine: str) -> str:
        """A sentence if a vaccine would be charged at the price of another, and otherwise nothing."""
        source = self.sources.get("vaccine_price", YOURS)
        if vaccine in self.costs.vaccine_prices or source.yours:
            return ""
        if cancer_types(vaccine) == cancer_types("2v"):
            return ""
        return (
            f"The {VACCINE_NAMES.get(vaccine, vaccine)} vaccine is charged at the price of one against types 16 and 18 "
            f"({self.costs.vaccine_price:,.2f} a dose), and usually costs much more. Give its own price"
            + (", or use the 2024 edition." if self.edition == 2020 else ".")
        )

    def with_costs(self, **changes: Any) -> "Country":
        """A copy with some of `Costs`, `gdp_per_head`, `health_spending` or `exchange_rate` replaced by the user's.

        `vaccine_price` applies to every vaccine that `vaccine_prices` does not name in the same call.
        A new `currency` needs GDP per head, the main amounts and the user's own unit costs given again.
        The 2024 edition's other amounts are converted.
        """
        from hpvkit.inputs.repricing import repriced  # which builds on this module

        return repriced(self, changes)


def as_income_group(typed: str) -> str:
    """An income group as the kit spells it. The caller checks that there is such a group.

    >>> as_income_group("Lower middle income")
    'lower-middle'
    """
    return "-".join(typed.lower().replace("-", " ").split()).removesuffix("-income")
