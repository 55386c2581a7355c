"""The study's model, its strategies and its ICER tables."""

from collections.abc import Iterable, Mapping
from copy import copy, deepcopy
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import pandas as pd

from hpvkit import checks
from hpvkit.analysis.dynamic.calibrating import Calibration, fit_sets
from hpvkit.analysis.dynamic.designs import design
from hpvkit.analysis.dynamic.strategies import per_cancer_averted
from hpvkit.economics.decisions import best_strategy
from hpvkit.economics.frontier import icer_table
from hpvkit.economics.items import VACCINATION
from hpvkit.economics.ledger import Ledger
from hpvkit.economics.valuation import Valuation
from hpvkit.executors import on_every_core
from hpvkit.inputs import parameters
from hpvkit.inputs.countries import country
from hpvkit.inputs.screening_costs import unit_costs
from hpvkit.interventions import TEST_NAMES, Screening, Strategy, Vaccination
from hpvkit.models.transmission.counting import Population, outcomes
from hpvkit.models.transmission.parameters import Parameters

GIVEN = parameters.values("lao")
BASELINE = "baseline"
SERVICES = ("tests", "false_positives", "treatments", "needless_treatments")


class Option(NamedTuple):
    """A strategy, keyed as in the study's tables."""

    test: str = BASELINE
    interval: int | None = None
    start_age: int | None = None
    vaccination: bool = False

    @property
    def label(self) -> str:
        if self.test == BASELINE:
            return "Vaccination alone" if self.vaccination else "As today"
        how_often = "yearly" if self.interval == 1 else f"every {self.interval} years"
        return f"{TEST_NAMES[self.test]} {how_often} from {self.start_age}{' + vaccination' * self.vaccination}"


OPTIONS = [
    Option(test, interval, start_age, vaccination)
    for test, interval, start_age in [
        (BASELINE, None, None),
        *product(GIVEN["grid"]["tests"], GIVEN["grid"]["intervals"], GIVEN["grid"]["start_ages"]),
    ]
    for vaccination in (False, True)
]


@cache
def calibration() -> Calibration:
    """The model fitted to the study's Table 5, and to nothing else."""
    start = Parameters(country("Vientiane"), design("lao"), screening=Screening(**GIVEN["screening_today"]))
    return fit_sets(start, starts=3, sets=0, seed=0)


@cache
def _population() -> Population:
    vientiane = country("Vientiane")
    first = vientiane.demography.first_year
    return Population.of(vientiane, range(first, first + GIVEN["horizon"]))


def base_inputs() -> dict[str, float]:
    """Everything that the sensitivity analyses vary, at its base value. Names ending in `_cost` are multiples."""
    care = parameters.values("screening_lao")
    tests = {**care["tests"], "colposcopy": care["colposcopy"]}
    return {
        **{f"{test}_{kind}": tests[test][kind] for test in tests for kind in ("sensitivity", "specificity")},
        **{f"{name}_success": share for name, share in care["treatment_success"].items()},
        **{f"{name}_cost": 1.0 for name in [*unit_costs(), "cancer"]},
        "loss_per_visit": GIVEN["loss_per_visit"],
        "screening_coverage": GIVEN["screening_coverage"],
        "vaccination_coverage": GIVEN["vaccination"]["coverage"],
        "vaccine_price": country("Vientiane").costs.vaccine_price,
    }


class Study:
    """The study under one set of inputs. Results are per 1,000 of the women alive at any time in the 100 years.

    As published, only the costs of screening and cancer are discounted. Otherwise everything is, alike.
    """

    def __init__(
        self, *, as_published: bool = False, doses: int = 3, changes: Mapping[str, float] | None = None
    ) -> None:
        checks.known_keys("The Lao study", changes or {}, list(base_inputs()))
        self.as_published = as_published
        self.doses = doses
        self.inputs = base_inputs() | dict(changes or {})
        self.model = calibration().model()
        self.population = _population()
        care = deepcopy(self.model.parameters.design)
        for name, accuracy in {**care["tests"], "colposcopy": care["colposcopy"]}.items():
            accuracy["sensitivity"] = self.inputs[f"{name}_sensitivity"]
            accuracy["specificity"] = self.inputs[f"{name}_specificity"]
        care["treatment_success"] = {name: self.inputs[f"{name}_success"] for name in care["treatment_success"]}
        if care != self.model.parameters.design:
            self.model = self.model.varied(design=care)

        women = self.population.people[0]
        stages = parameters.values("vientiane")["cancer_cost"]
        self.thousands = (women[0].sum() + women[1:, 0].sum()) / 1000
        local = (self.model.disease.at_equilibrium.local_cases @ women[0]) / (self.model.incidence @ women[0])
        self.country = self.model.country.with_costs(
            vaccine_price=self.inputs["vaccine_price"],
            wastage=0.0,  # the cost of delivery includes it
            treatment_cost=self.inputs["cancer_cost"] * (local * stages["local"] + (1 - local) * stages["regional"]),
            procedures=self._scaled(unit_costs()),
        )
        # Today's screening is opportunistic, so it has no programme to pay for.
        self.unorganised = self.country.with_costs(procedures=self._scaled(unit_costs(programme=False)))
        self.discount = parameters.values("common")["discount"]

    def _scaled(self, costs: dict[str, float]) -> dict[str, float]:
        return {name: cost * self.inputs[f"{name}_cost"] for name, cost in costs.items()}

    def with_coverage(self, **changes: float) -> "Study":
        """This study at another `vaccination_coverage` or `screening_coverage`. Neither needs a new equilibrium."""
        checks.known_keys("with_coverage", changes, ["vaccination_coverage", "screening_coverage"])
        study = copy(self)
        study.inputs = self.inputs | changes
        return study

    def strategy(self, option: Option) -> Strategy:
        girls = screening = None
        if option.vaccination:
            offer = GIVEN["vaccination"] | {"coverage": self.inputs["vaccination_coverage"]}
            girls = Vaccination("2v", year=self.population.years.start, doses=self.doses, **offer)
        if option.interval and option.start_age:
            screening = Screening(
                option.test,
                start_age=option.start_age,
                stop_age=GIVEN["grid"]["stop_age"],
                interval=option.interval,
                coverage=self.inputs["screening_coverage"],
                loss_per_visit=min(self.inputs["loss_per_visit"], 0.33),
            )
        return Strategy(girls, screening)

    def totals_of_each(self, options: Iterable[Option]) -> dict[Option, dict[str, float]]:
        """`totals` on every core. Options that differ only in vaccination go together, and share what work they can."""
        chosen = list(options)
        alike: dict[Option, list[Option]] = {}
        for option in chosen:
            alike.setdefault(option._replace(vaccination=False), []).append(option)
        groups = on_every_core(lambda group: {option: self.totals(option) for option in group}, alike.values())
        found = {option: totals for group in groups for option, totals in group.items()}
        return {option: found[option] for option in chosen}

    def totals(self, option: Option) -> dict[str, float]:
        counts = outcomes(self.model, self.model.rates(self.strategy(option), self.population.years), self.population)
        ledger = Ledger.of([counts], 0 if self.as_published else self.discount)
        valuation = Valuation(ledger, self.unorganised if option.test == BASELINE else self.country, self.discount)
        valued = valuation.totals()
        costs = {
            "cost_screening": valued["screening_cost"],
            "cost_cancer": valued["treatment_cost"],
            "cost_vaccination": valuation.spending(VACCINATION) if self.as_published else valued["vaccination_cost"],
        }
        totals = {"cancers": valued["cases"].sum(), "dalys": valued["dalys"].sum()}
        totals |= {name: cost.sum() for name, cost in costs.items()}
        totals["cost_total"] = sum(totals[name] for name in costs)
        totals |= {name: ledger.total(name).sum() for name in SERVICES}
        totals["undiscounted_cancers"] = ledger.total("cases").sum()
        return {name: float(total / self.thousands) for name, total in totals.items()}

    def table(self, options: Iterable[Option] = OPTIONS) -> pd.DataFrame:
        """The options from the cheapest up, with the frontier per DALY (`icer`, `status`) and per cancer averted."""
        chosen = list(dict.fromkeys([Option(), *options]))
        keys = pd.DataFrame(chosen, dtype=object).astype({"vaccination": bool})
        rows = keys.assign(strategy=[option.label for option in chosen]).join(
            pd.DataFrame(list(self.totals_of_each(chosen).values()))
        )
        for name in ("cancers", "dalys", "undiscounted_cancers"):
            rows[f"{name}_averted"] = rows[name][0] - rows[name]
        averted = rows.pop("undiscounted_cancers_averted")
        rows["needless_per_cancer_averted"] = per_cancer_averted(rows["needless_treatments"], averted)
        per_cancer = frontier(rows, "cancers_averted").set_index("strategy")[["icer", "status"]].add_suffix("_cancer")
        rows = frontier(rows).join(per_cancer, on="strategy")
        first = [*Option._fields, "cancers", "dalys_averted", "cost_total", "icer", "status"]
        unwanted = ["cost", "effect", "incremental_cost", "incremental_effect", "undiscounted_cancers"]
        return rows[[*first, *rows.columns.drop([*first, *unwanted])]]


def frontier(rows: pd.DataFrame, effect: str = "dalys_averted") -> pd.DataFrame:
    """The ICER table of the study's rows."""
    return icer_table(rows.assign(cost=rows["cost_total"], effect=rows[effect]))


def best(rows: pd.DataFrame, threshold: float = GIVEN["threshold"]) -> Any:
    """The name of the strategy with the most net benefit."""
    return best_strategy(rows.assign(cost=rows["cost_total"], effect=rows["dalys_averted"]), threshold)
