"""The explorer's controls, and the results that follow them."""

import math
from typing import Any

import ipywidgets
from markupsafe import Markup

from hpvkit.checks import InputError
from hpvkit.inputs import world
from hpvkit.inputs.countries import countries, country
from hpvkit.inputs.setting import Country
from hpvkit.inputs.sources import EDITIONS
from hpvkit.interventions import TEST_NAMES, VACCINE_NAMES, Screening, Vaccination
from hpvkit.reports.explorer import results
from hpvkit.reports.explorer.choice import DECIMALS, ROUNDS, Choice, usual_amounts
from hpvkit.views.widgets import country_menu, live_chart, menu, slider

AMOUNTS = {
    "price": "Vaccine ({} per dose)",
    "delivery_cost": "Delivery ({} per dose)",
    "test_cost": "Test ({} each)",
    "threshold": "Threshold ({} per DALY)",
}
MOST_PINS = 5
STEP = 0.05  # of a slider for coverage
STYLE = """<style>
.hpvkit-table table {border-collapse: collapse; line-height: 1.4}
.hpvkit-table caption {font-weight: 600; text-align: left}
.hpvkit-table :is(td, th) {border-bottom: 1px solid var(--jp-border-color2); padding: 0.25em 0.7em}
</style>"""


def _first_edition() -> int:
    """The default edition, unless only a newer one has been fetched."""
    return next(filter(world.is_cached, EDITIONS), EDITIONS[0])


def _place_menu() -> Any:
    if not world.is_cached(_first_edition()):
        return country_menu()  # which says how to get more
    return menu("Place", ["Vientiane", *sorted(countries(edition=_first_edition())["name"])])


def _controls() -> dict[str, dict[str, Any]]:
    """By heading. No position of any of them can make another invalid."""
    # Their ranges are set once the place is known. Steps are fine, as a browser moves a value to the nearest one.
    amounts = {name: slider(name, 0, 1, value=0, step=0.01) for name in AMOUNTS}
    amounts["threshold"] = slider("threshold", 1, 10_000, value=1)
    return {
        "Vaccination": {
            "place": _place_menu(),
            "edition": menu("Edition of the data", EDITIONS, value=_first_edition()),
            "vaccine": menu("Vaccine", {label: name for name, label in VACCINE_NAMES.items()}, value="2v"),
            "age": slider("Age (years)", 9, 15, value=10),
            "catch_up": slider("Catch-up (older year groups)", 0, 15, value=0),
            "coverage": slider("Coverage of girls", 0.05, 1, value=0.8, step=STEP, percent=True),
            "doses": slider("Doses per girl (sets cost only)", 1, 3, value=2),
            "efficacy": slider("Efficacy of the course", 0.5, 1, value=1, step=0.05, percent=True),
        },
        "Screening, from age 30 to 65": {
            "test": menu("Test", {"None": None} | {label: name for name, label in TEST_NAMES.items()}, value="hpv_dna"),
            "rounds": menu("When", list(ROUNDS)),
            "screened": slider("Coverage of women", 0.05, 1, value=0.7, step=STEP, percent=True),
        },
        "Money": {
            **amounts,
            "discount": slider("Discount rate (a year)", 0, 0.1, value=0.03, step=0.005, percent=True),
        },
    }


class Explorer(ipywidgets.VBox):
    """`controls` are by name, `choice` is their position now, and `pins` are earlier ones."""

    def __init__(self) -> None:
        groups = _controls()
        self.controls = {name: control for group in groups.values() for name, control in group.items()}
        self.pins: dict[str, Choice] = {}
        self._pinned = 0
        self._adjusting = False
        self._reset(*AMOUNTS)
        self.headline = ipywidgets.HTML()
        self.icers = ipywidgets.HTML()
        self.compared = ipywidgets.HTML()
        self.charts = [live_chart(chart) for chart in self._show()]
        self.pin = ipywidgets.Button(description="Pin this choice")
        self.unpin = ipywidgets.Button(description="Clear pins")
        self.pin.on_click(self._pin)
        self.unpin.on_click(self._unpin)
        for control in self.controls.values():
            control.style.description_width = "190px"
            control.layout.width = "450px"
            control.observe(self._moved, "value")
        first, *rest = ([ipywidgets.HTML(f"<b>{name}</b>"), *group.values()] for name, group in groups.items())
        panel = _row(ipywidgets.VBox(first), ipywidgets.VBox([part for group in rest for part in group]))
        self.results = ipywidgets.VBox([_row(*self.charts), self.icers, _row(self.pin, self.unpin), self.compared])
        super().__init__([ipywidgets.HTML(STYLE), panel, self.headline, self.results])

    def _reset(self, *names: str) -> None:
        """Put amounts back to the place's own, on a slider that reaches well past them."""
        place, edition, vaccine, test = (self.controls[name].value for name in ("place", "edition", "vaccine", "test"))
        for name in names:
            control = self.controls[name]
            usual = usual_amounts(place, edition, vaccine, test)[name]
            control.description = AMOUNTS[name].format(self._country.costs.currency)
            control.max = math.ceil(max(4 * usual, 30))
            control.value = round(usual, DECIMALS[name])
        for name in ("rounds", "screened", "test_cost"):
            self.controls[name].disabled = test is None

    @property
    def _country(self) -> Country:
        return country(self.controls["place"].value, edition=self.controls["edition"].value)

    def _start_from_today(self) -> None:
        """Put the controls at what the place does now, with coverage no lower than their usual."""
        if girls := self._country.today.vaccination:
            for name in ("vaccine", "age", "doses"):
                self.controls[name].value = getattr(girls, name)
            self.controls["coverage"].value = max(_step_up(girls.coverage), Vaccination.coverage)
        if screening := self._country.today.screening:
            self.controls["screened"].value = max(_step_up(screening.coverage), Screening.coverage)

    def _moved(self, change: Any) -> None:
        if self._adjusting:
            return
        self._adjusting = True
        try:
            self._follow(change.owner)
        except InputError as error:  # such as an edition that cannot be fetched
            self._refuse(error)
            return
        finally:
            self._adjusting = False
        self._redraw()

    def _follow(self, moved: Any) -> None:
        """Bring the other controls into line with the one that moved."""
        if moved in (self.controls["place"], self.controls["edition"]):
            self.headline.value = Markup("<p>Fitting the model to {}…</p>").format(self.controls["place"].value)
            self.results.layout.visibility = "hidden"  # or the last place's results would pass for this one's
            self._start_from_today()
            self._reset(*AMOUNTS)
        elif moved is self.controls["test"]:
            self._reset("test_cost")
        elif moved is self.controls["vaccine"] and self._country.costs.vaccine_prices:
            self._reset("price")

    def _pin(self, _button: Any) -> None:
        if self.choice not in self.pins.values():
            self._pinned += 1
            self.pins = dict([*self.pins.items(), (f"Pin {self._pinned}", self.choice)][-MOST_PINS:])
            self._redraw()

    def _unpin(self, _button: Any) -> None:
        self.pins = {}
        self._pinned = 0
        self._redraw()

    def _redraw(self) -> None:
        try:
            for view, chart in zip(self.charts, self._show(), strict=True):
                view.spec = chart.to_dict(validate=False)
            self.results.layout.visibility = "visible"
        except InputError as error:
            self._refuse(error)

    def _refuse(self, error: InputError) -> None:
        self.headline.value = Markup("<p><b>{}</b></p>").format(error)
        self.results.layout.visibility = "hidden"

    def _show(self) -> list[Any]:
        """Write the words and tables for the controls as they stand, and return the charts."""
        self.choice = choice = Choice(**{name: control.value for name, control in self.controls.items()})
        frontier = choice.frontier(self.pins.items())
        self.headline.value = results.headline(choice, frontier)
        self.icers.value = results.icers(choice, frontier)
        self.compared.value = results.side_by_side({"Now": choice, **self.pins}) if self.pins else ""
        return [results.impact_chart(choice), results.frontier_chart(choice, frontier)]


def _step_up(coverage: float) -> float:
    return round(math.ceil(round(coverage / STEP, 6)) * STEP, 2)


def _row(*parts: Any) -> Any:
    return ipywidgets.Box(parts, layout={"flex_flow": "row wrap"})
