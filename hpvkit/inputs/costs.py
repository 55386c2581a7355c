"""What a place pays for vaccines, their delivery, screening and treatment."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.interventions import VACCINE_TYPES

AMOUNTS = ("vaccine_price", "delivery_cost", "treatment_cost", "delivery_per_girl")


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
