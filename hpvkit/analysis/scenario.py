"""One whole question: a place, a programme, and how to value it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from hpvkit import checks
from hpvkit.analysis.thresholds import named_thresholds
from hpvkit.checks import InputError
from hpvkit.economics.discounting import health_rate
from hpvkit.inputs.countries import country as find_country
from hpvkit.inputs.names import plain
from hpvkit.inputs.options import COSTS, FILES, PROGRAMME, REPORT, REPORTING, VALUATION, WORLD, Options
from hpvkit.inputs.own import yaml_reading
from hpvkit.inputs.own.burden_and_schedule import with_own_tables
from hpvkit.inputs.own.scenario_changes import laid_over
from hpvkit.inputs.own.scenario_file import ScenarioFile, open_scenario, read_scenario, strategy_from
from hpvkit.inputs.own.scenario_interventions import REPLACED_BY_SCHEDULE, vaccination_from
from hpvkit.inputs.own.sheets import MOST_BYTES, File, UserFile, opened
from hpvkit.inputs.screening_costs import with_screening_costs
from hpvkit.inputs.setting import Country
from hpvkit.interventions import THIS_YEAR, VACCINE_TYPES, Strategy, Vaccination

# The parameters of the first release's report notebook. Copies of it look each one up by name, so this cannot grow.
OPTIONS = (
    *("vaccine", "age", "coverage", "efficacy", "doses", "catch_up_to", "cross_protection", "years", "price"),
    *("delivery_cost", "treatment_cost", "wastage", "globocan", "life_table", "discount", "health_discount"),
    *("threshold", "title", "draws", "seed", "dynamic", "burden", "schedule", "scenario"),
)


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """What a report is about. `threshold` is the decision maker's own, if she has one.

    The country's `costs.vaccine_price` is that of the vaccine in `vaccination`.
    `strategies` are a scenario file's, by name, and `prices` the price of a dose in any that has its own.
    One that gives no years takes those of `vaccination`; in `lasting_strategies`, which a plan uses, it has no end.
    `files` are the user's files that were read, by option.
    """

    country: Country
    vaccination: Vaccination
    discount: float
    health_discount: float | None = None
    threshold: float | None = None
    budget: float | None = None
    title: str | None = None
    draws: int = REPORTING["draws"].default
    seed: int = REPORTING["seed"].default
    dynamic: bool = False
    strategies: Mapping[str, Strategy] = field(default_factory=dict)
    lasting_strategies: Mapping[str, Strategy] = field(default_factory=dict, repr=False)
    prices: Mapping[str, float] = field(default_factory=dict)
    files: Mapping[str, UserFile] = field(default_factory=dict, repr=False)

    @property
    def health_rate(self) -> float:
        return health_rate(self.discount, self.health_discount)

    @property
    def rates(self) -> dict[str, Any]:
        """The discount rates, as keyword arguments."""
        return {"discount": self.discount, "health_discount": self.health_rate}

    @property
    def thresholds(self) -> dict[str, float]:
        """What a DALY might be worth, by name. The first is the one that results are judged at."""
        return named_thresholds(self.country, self.threshold)


def make_scenario(country: str | None, **options: Any) -> Scenario:
    """A scenario from the options that the commands and the report share. None means the default.

    With a `scenario` file there is no need for a country, and any other option overrides the file.
    """
    return scenario_from(country, REPORT.read(options))


def load_scenario(file: File, **options: Any) -> Scenario:
    """Read a scenario file, such as `save_scenario` or `hpvkit template` writes.

    Options override the file. They are named as the report's parameters, such as `price` or `burden`.
    Run the result with `programme_impact(scenario.country, scenario.vaccination, **scenario.rates)`.
    """
    return make_scenario(None, scenario=file, **options)


def scenario_from(country: str | None, options: Options) -> Scenario:
    """A command's scenario. An option overrides a scenario file, which overrides the command's defaults."""
    files, (place, said, named) = gather(country, options)

    def settled(names: Iterable[str]) -> dict[str, Any]:
        return {name: said.get(name, options.default(name)) for name in names}

    unused = {*REPLACED_BY_SCHEDULE, "years"} - set(said) if "schedule" in said else set()
    programme = settled(name for name in PROGRAMME if name not in unused)
    vaccination = vaccination_from(programme | ({"schedule": said["schedule"]} if "schedule" in said else {}))
    if vaccination.last_year is None:
        raise InputError("years must have an end, such as 2026-2035.")
    place = at_price_of(place, vaccination.vaccine)
    onwards = f"{max(vaccination.year, THIS_YEAR)} onwards"
    return Scenario(
        country=with_screening_costs(place) if said.get("dynamic", options.default("dynamic")) else place,
        vaccination=vaccination,
        strategies={name: strategy_from(parts, vaccination.period) for name, parts in named.items()},
        lasting_strategies={name: strategy_from(parts, onwards) for name, parts in named.items()},
        prices={name: parts["vaccine_price"] for name, parts in named.items() if "vaccine_price" in parts},
        files=files,
        **settled([*VALUATION, *REPORTING]),
    )


def at_price_of(country: Country, vaccine: str) -> Country:
    """The country with `costs.vaccine_price` that of one vaccine."""
    if not (costs := country.costs).vaccine_prices:
        return country
    # A vaccine with no price of its own must not come to take this one's.
    prices = {name: costs.price_of(name) for name in VACCINE_TYPES}
    return replace(country, costs=replace(costs, vaccine_prices=prices, vaccine_price=prices[vaccine]))


def read_once(options: Mapping[str, object]) -> Options:
    """The options, with each file's content in place of its path. A plain mapping is read as a report's."""
    checked = options if isinstance(options, Options) else REPORT.read(options)
    limits = dict.fromkeys(FILES, MOST_BYTES) | {"scenario": yaml_reading.MOST_BYTES}
    files = {name: opened(checked[name], limits[name], frame_name=f"The {name}") for name in FILES if name in checked}
    return replace(checked, given={**checked, **files})


def gather(country: str | None, options: Options) -> tuple[dict[str, UserFile], ScenarioFile]:
    """The user's files, and all that they and her options say, before any default is filled in."""
    given = dict(read_once(options))
    files = {name: given.pop(name) for name in FILES if name in given}
    data = {name: given.pop(name) for name in WORLD if name in given}
    if "scenario" in files:
        place, stored, named = _from_file(files["scenario"], data, options.default("edition"))
        if country is not None and plain(str(country)) not in (plain(place.name), plain(place.code)):
            raise InputError(f"{files['scenario'].path} is about {place.name}, so leave out {country}.")
    elif country is None:
        raise InputError("Name a country, or give a scenario file.")
    else:
        place, stored, named = ScenarioFile(_from_world(country, data, options.default("edition")), {}, {})

    costs = {option.field or name: given.pop(name) for name, option in COSTS.items() if name in given}
    if "delivery_cost" in costs:
        costs["delivery_per_girl"] = 0.0  # her figure is the whole cost of delivery
    place = place.with_costs(**costs)
    place, given = with_own_tables(place, files, given)
    if "schedule" in files:
        stored = {name: value for name, value in stored.items() if name not in (*REPLACED_BY_SCHEDULE, "years")}
    return files, ScenarioFile(place, stored | given, named)


def _from_world(name: str, data: dict[str, Any], usual_edition: int) -> Country:
    edition = data.get("edition", usual_edition)
    if edition != 2020 and "globocan" in data:  # `country` cannot tell its default from a user's 2020
        raise InputError(f"The {edition} edition has its own cancer rates, so leave out globocan, or use edition 2020.")
    return find_country(name, **data | {"edition": edition})


def _from_file(file: UserFile, data: dict[str, Any], usual_edition: int) -> ScenarioFile:
    """A file holds a whole place, or else names a country and says what differs."""
    document = open_scenario(file)
    top = {key: node for key, node in document.keyed().items() if not node.is_empty}
    edition = top["edition"].read(WORLD["edition"].kind) if "edition" in top else None
    if "country" in top:
        if edition and data.get("edition", edition) != edition:
            raise InputError(f"{file.path} corrects the {edition} edition, so leave out edition, or change it there.")
        with top["country"].blamed():
            place = _from_world(top["country"].text(), data, edition or usual_edition)
        return read_scenario(laid_over(document, place, top["country"].line))
    read = read_scenario(document)
    if unused := [name for name, value in data.items() if (name, value) != ("edition", read.place.edition)]:
        raise InputError(f"A scenario file has its own rates and life table, so leave out {checks.listed(unused)}.")
    return read
