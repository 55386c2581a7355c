"""Everything that a ledger may count: its unit, its pillar, what it costs, and the health that it takes away."""

from collections.abc import Callable
from typing import NamedTuple

from hpvkit.ages import Array
from hpvkit.inputs.setting import Costs, Disability

PILLARS = ("vaccination", "screening", "treatment")
VACCINATION, SCREENING, TREATMENT = PILLARS
PARTS = ("vaccine", "delivery", SCREENING, TREATMENT)  # of a cost; vaccination has two
VACCINE, DELIVERY = PARTS[:2]
DISEASES = ("cervical cancer", "other cancers", "warts")
CERVICAL_CANCER, OTHER_CANCERS, WARTS = DISEASES


def per_unit(_costs: Costs, count: Array) -> Array:
    return count


class CostRule(NamedTuple):
    """One part of an item's cost in each year: cost = quantity x price.

    `price` is given the item's `of`, such as its vaccine, so a cost can differ by product or by stage. `quantity` turns
    the count, by strategy and year, into what is paid for. A fixed cost is one whose quantity is 1 in any year with a
    count, and a cost that rises with coverage is one whose quantity grows faster than the count.
    """

    part: str
    price: Callable[[Costs, str], float]
    quantity: Callable[[Costs, Array], Array] = per_unit


class HealthLoss(NamedTuple):
    """The DALYs that each one of an item takes away, and the disease that they are counted under."""

    disease: str
    dalys: Callable[[Disability], float]


class Declared(NamedTuple):
    """An item's cost rules must be given, even where there are none, so that nothing is free by accident."""

    unit: str
    pillar: str | None
    costs: tuple[CostRule, ...]
    health: HealthLoss | None = None


NO_COST = ()
DOSE = (
    CostRule(VACCINE, Costs.price_of, quantity=Costs.doses_bought),
    CostRule(DELIVERY, lambda costs, _: costs.delivery_cost),
)
COURSE = (CostRule(DELIVERY, lambda costs, _: costs.delivery_per_girl),)
PROCEDURE = (CostRule(SCREENING, Costs.procedure),)
CANCER = (CostRule(TREATMENT, lambda costs, _: costs.treatment_cost),)
EPISODE = (CostRule(TREATMENT, lambda costs, _: costs.warts_cost),)

ITEMS = {
    "women": Declared("woman-years", None, NO_COST),
    "incidence": Declared("cervical cancers per 100,000 women, standardised for age", None, NO_COST),
    "vaccinated": Declared("girls", VACCINATION, COURSE),
    "boys_vaccinated": Declared("boys", VACCINATION, COURSE),
    "doses": Declared("doses given, of each vaccine", VACCINATION, DOSE),
    "tests": Declared("first tests, of each kind", SCREENING, PROCEDURE),
    "further_tests": Declared("triage tests and retests, of each kind", SCREENING, PROCEDURE),
    "diagnostics": Declared("colposcopies and biopsies", SCREENING, PROCEDURE),
    "treatments": Declared("treatments after screening, of each kind", SCREENING, PROCEDURE),
    # These three are paid for as the tests and treatments above.
    "visits": Declared("visits to a clinic", SCREENING, NO_COST),
    "false_positives": Declared("positive tests in women with no CIN2/3", SCREENING, NO_COST),
    "needless_treatments": Declared("treatments of women with no CIN2/3", SCREENING, NO_COST),
    "cases": Declared("new cancers", TREATMENT, CANCER, HealthLoss(CERVICAL_CANCER, lambda each: each.per_case)),
    "prevalent": Declared(
        "woman-years within five years of a diagnosis",
        TREATMENT,
        NO_COST,
        HealthLoss(CERVICAL_CANCER, lambda each: each.per_prevalent_year),
    ),
    "deaths": Declared("deaths", TREATMENT, NO_COST, HealthLoss(CERVICAL_CANCER, lambda each: each.per_death)),
    "life_years_lost": Declared("years", None, NO_COST, HealthLoss(CERVICAL_CANCER, lambda _: 1)),
    "warts_in_women": Declared("episodes, as the model counts them; shown and never valued", None, NO_COST),
    # Only a plan counts these.
    "warts": Declared("episodes", TREATMENT, EPISODE),
    "healthy_years_lost_to_warts": Declared("years", None, NO_COST, HealthLoss(WARTS, lambda _: 1)),
    "other_cancers": Declared("new cancers", TREATMENT, CANCER, HealthLoss(OTHER_CANCERS, lambda each: each.per_case)),
    "other_deaths": Declared("deaths", TREATMENT, NO_COST, HealthLoss(OTHER_CANCERS, lambda each: each.per_death)),
    "other_life_years_lost": Declared("years", None, NO_COST, HealthLoss(OTHER_CANCERS, lambda _: 1)),
}


def declared(name: str) -> Declared:
    if name not in ITEMS:
        raise LookupError(f"The item {name!r} is not declared in economics/items.py, so it cannot be counted.")
    return ITEMS[name]
