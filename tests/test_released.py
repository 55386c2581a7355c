"""What has been released must go on working. A removal or a rename fails here, and an addition does not."""

import ast
import inspect
from operator import attrgetter
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest
import typer
import yaml

import hpvkit as hk
from hpvkit import views
from hpvkit.cli import app
from hpvkit.files import BUNDLE

HERE = Path(__file__).parent
RELEASED = yaml.safe_load((HERE / "released.yaml").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def kit(vientiane):
    """The package, and one of each object that it returns."""
    calibration = hk.load_calibration(HERE / "samples" / "calibration-v1.json")
    return SimpleNamespace(
        hk=hk,
        views=views,
        country=vientiane,
        life_table=vientiane.life_tables(2016),
        calibration=calibration,
        fit=calibration.fits[0],
        markov=hk.MarkovModel(["alive"], {}, ages=range(1)),
        scenario=hk.load_scenario(HERE / "samples" / "scenario-v1.yaml"),
    )


@pytest.mark.parametrize(("name", "parameters"), RELEASED["calls"].items(), ids=RELEASED["calls"])
def test_a_call_keeps_its_parameters_and_needs_no_new_one(kit, name, parameters):
    then = inspect.signature(eval(f"lambda {parameters}: None")).parameters
    now = inspect.signature(attrgetter(name)(kit)).parameters
    for place, old in enumerate(then.values()):
        new = now[old.name]
        assert old.default is old.empty or new.default == old.default, old.name
        if old.kind is old.POSITIONAL_OR_KEYWORD:
            assert (new.kind, list(now).index(old.name)) == (old.kind, place), old.name
    added = [new for new in now.values() if new.name not in then and new.kind is not new.VAR_KEYWORD]
    assert [new.name for new in added if new.default is new.empty] == []


@pytest.mark.parametrize("owner", RELEASED["attributes"])
def test_an_object_keeps_its_attributes(kit, owner):
    attrgetter(*RELEASED["attributes"][owner].split())(getattr(kit, owner))  # it raises if one has gone


@pytest.mark.parametrize(("line", "flags"), RELEASED["flags"].items(), ids=RELEASED["flags"])
def test_a_command_keeps_its_flags(line, flags):
    command = typer.main.get_command(app)
    for word in line.split()[1:]:
        command = command.commands[word]
    assert set(flags.split()) <= {flag for parameter in command.params for flag in parameter.opts}


@pytest.mark.parametrize(("line", "columns"), RELEASED["columns"].items(), ids=RELEASED["columns"])
def test_a_command_keeps_its_first_columns(command, line, columns):
    Path("strategies.csv").write_text("strategy,cost,effect\nNothing,0,0\n")
    status, output, _ = command(line)
    assert status == 0
    assert output.partition("\n")[0].split(",")[: len(columns.split())] == columns.split()


GIRLS = hk.Vaccination(last_year=2026)
TABLES = {
    "plan": lambda fit: hk.plan(fit),
    "compare_strategies": lambda fit: hk.compare_strategies(fit, {"Girls": GIRLS}, years=2),
    "epidemiology": hk.epidemiology,
    "programme_impact": lambda fit: hk.programme_impact(fit.country, GIRLS, by="year"),
    "budget_impact": lambda fit: hk.budget_impact(fit.country, GIRLS),
}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "columns"), RELEASED["tables"].items(), ids=RELEASED["tables"])
def test_a_table_keeps_its_first_columns(name, columns):
    table = TABLES[name](hk.load_calibration(HERE / "samples" / "calibration-v2.json"))
    assert list(table)[: len(columns.split())] == columns.split()


@pytest.mark.parametrize("name", ["report", "plan"])
def test_a_notebook_keeps_its_parameters(name):
    cells = nbformat.read(BUNDLE / "notebooks" / f"{name}.ipynb", as_version=4).cells
    (source,) = (cell.source for cell in cells if "parameters" in cell.metadata.get("tags", []))
    assert set(RELEASED[f"{name}_parameters"].split()) <= {line.targets[0].id for line in ast.parse(source).body}


def test_the_reference_has_every_public_name_and_no_other():
    lines = (BUNDLE / "book" / "api.md").read_text(encoding="utf-8").splitlines()
    shown = [line.partition("hpvkit.")[2].removesuffix("()") for line in lines if line.startswith(".. auto")]
    assert sorted(shown) == sorted(hk.__all__)


@pytest.mark.slow
def test_strategies_that_are_named_by_numbers_keep_a_column_of_numbers():
    fit = hk.load_calibration(HERE / "samples" / "calibration-v2.json")
    assert hk.compare_strategies(fit, {0: None, 80: GIRLS}, years=2)["strategy"].dtype == int
