"""Whatever is not made from the declaration of the options is held to it."""

import ast
import inspect
import pickle
from pathlib import Path

import nbformat
import pytest
import yaml

import hpvkit as hk
from hpvkit.analysis.saving import scenario_yaml
from hpvkit.analysis.scenario import make_scenario, scenario_from
from hpvkit.files import BUNDLE
from hpvkit.inputs import options, parameters
from hpvkit.inputs.option_kinds import Whole
from hpvkit.inputs.options import DECLARED, PROGRAMME, REPORT, WORLD, OptionSet
from hpvkit.interventions import VACCINE_TYPES

COMMANDS = {name.lower(): taken for name, taken in vars(options).items() if isinstance(taken, OptionSet)}
NOTEBOOKS = [name for name in COMMANDS if (BUNDLE / "notebooks" / f"{name}.ipynb").exists()]


def manual_row(name, option):
    takers = {command: taken.declared[name] for command, taken in COMMANDS.items() if name in taken.declared}
    own = [f"`{command}`: {theirs.usual}" for command, theirs in takers.items() if theirs != option]
    cells = [f"`{options.flag_of(name)}`", option.meaning, "; ".join([option.usual, *own]), ", ".join(takers)]
    return f"| {' | '.join(cells)} |"


def test_the_manual_gives_each_option():
    table = "\n".join(manual_row(*item) for item in DECLARED.items())
    page = (BUNDLE / "book" / "commands.md").read_text(encoding="utf-8")
    assert f"---|\n{table}\n\n" in page, f"The table of options in book/commands.md should be:\n{table}"


@pytest.mark.parametrize("command", NOTEBOOKS)
def test_a_notebook_has_a_parameter_for_each_option_of_its_command(command):
    cells = nbformat.read(BUNDLE / "notebooks" / f"{command}.ipynb", as_version=4).cells
    (source,) = (cell.source for cell in cells if "parameters" in cell.metadata.get("tags", []))
    values = {line.targets[0].id: ast.literal_eval(line.value) for line in ast.parse(source).body}
    assert values == dict.fromkeys(["country", "spreadsheet", *COMMANDS[command].declared])
    comments = {line.split()[0]: line.partition("#")[2] for line in source.splitlines() if line}
    for name, option in COMMANDS[command].declared.items():
        assert option.default is None or str(option.default) in comments[name], name


def test_the_template_has_a_key_for_each_option_that_a_file_can_hold():
    file = yaml.safe_load(scenario_yaml("Vientiane"))
    sections = {"vaccination": PROGRAMME, "valuation": options.VALUATION, "report": options.REPORTING}
    assert {key: list(file[key]) for key in sections} == {key: list(names) for key, names in sections.items()}
    assert {option.field or name for name, option in options.COSTS.items()} <= set(file["costs"])


def test_the_defaults_are_those_of_the_library():
    usual = vars(hk.Vaccination()) | {"years": "2026-2035", "discount": parameters.values("common")["discount"]}
    usual |= {name: parameter.default for name, parameter in inspect.signature(hk.country).parameters.items()}
    for name in [*PROGRAMME, *WORLD, "discount"]:
        assert DECLARED[name].default == usual[name], name
    assert all(vaccine in DECLARED["vaccine"].help for vaccine in VACCINE_TYPES)


@pytest.mark.parametrize("name", [name for name, option in PROGRAMME.items() if isinstance(option.kind, Whole)])
def test_the_limits_are_those_of_the_library(name):
    kind = PROGRAMME[name].kind
    for value, beyond in ((kind.low, kind.low - 1), (kind.high, kind.high + 1)):
        assert getattr(hk.Vaccination(**{"age": 9, name: value}), name) == value
        with pytest.raises(hk.InputError):
            hk.Vaccination(**{"age": 9, name: beyond})


def test_a_command_has_its_own_options_and_defaults_and_a_file_overrides_those():
    taken = OptionSet(["doses", "discount", "scenario"], doses=1, discount=0.05)
    plain = scenario_from("Vientiane", pickle.loads(pickle.dumps(taken.read({}))))
    assert (plain.vaccination.doses, plain.discount, plain.draws) == (1, 0.05, 2000)
    file = Path(__file__).parents[1] / "samples" / "scenario-v1.yaml"
    assert scenario_from(None, taken.read({"scenario": file})).discount == 0.04
    assert scenario_from(None, taken.read({"scenario": file, "discount": 0})).discount == 0
    with pytest.raises(hk.InputError, match="has no 'price'"):
        taken.read({"price": 1})


def test_an_old_copy_of_a_notebook_may_lack_a_parameter():
    assert dict(REPORT.among({"price": 4, "age": None, "views": object()})) == {"price": 4}


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("coverage", "80%", 0.8),
        ("coverage", "0,8", 0.8),
        ("coverage", "0,800", 0.8),
        ("discount", "3,5 %", 0.035),
        ("price", "4,50", 4.5),
        ("price", "4.125", 4.125),
        ("treatment_cost", "1 200", 1200),
        ("treatment_cost", "1,200.50", 1200.5),
        ("treatment_cost", "1.200,50", 1200.5),
        ("threshold", "1,000,000", 1e6),
        ("draws", "1e3", 1000),
        ("vaccine", "9V", "9v"),
        ("life_table", "WHO", "who"),
        ("globocan", "2018", 2018),
        ("years", 2030, "2030"),
    ],
)
def test_a_value_is_read_as_people_type_it(name, typed, meant):
    assert REPORT.read({name: typed})[name] == meant


@pytest.mark.parametrize(
    ("name", "typed", "says"),
    [
        ("price", "1,000", "could be 1000 or 1"),
        ("price", "€4", "no currency sign"),
        ("price", "4%", "must be a number"),
        ("price", "nan", "must be a number"),
        ("price", "", "not empty"),
        ("coverage", "80", "write 0.8"),
        ("coverage", "180%", "from 0 to 1"),
        ("age", "10,5", "whole number"),
        ("dynamic", "no", "true or false"),
        ("globocan", 2019, "2018 or 2020"),
    ],
)
def test_a_doubtful_value_is_refused(name, typed, says):
    with pytest.raises(hk.InputError, match=f"^{name}.*{says}"):
        make_scenario("Vientiane", **{name: typed})


def test_a_point_is_a_decimal_mark_with_a_warning_where_it_might_not_be():
    with pytest.warns(UserWarning, match="read as 1.5, not as 1500"):
        assert REPORT.read({"threshold": "1.500"})["threshold"] == 1.5


@pytest.mark.parametrize("name", options.COSTS)
def test_every_cost_is_checked_and_is_read_from_a_scenario_file(tmp_path, name):
    field = options.COSTS[name].field or name
    (tmp_path / "mine.yaml").write_text(f"version: 3\ncountry: Vientiane\ncosts: {{{field}: 0.37}}\n")
    place = hk.load_scenario(tmp_path / "mine.yaml").country
    assert getattr(place.costs, field) == 0.37
    with pytest.raises(hk.InputError, match=field):
        place.with_costs(**{field: -5})
