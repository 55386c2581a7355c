import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import hpvkit as hk
from hpvkit.ages import by_age
from hpvkit.analysis.saving import scenario_yaml
from hpvkit.analysis.scenario import make_scenario
from hpvkit.files import BUNDLE
from hpvkit.inputs.own.cells import as_name
from hpvkit.inputs.own.sheets import UserFile
from hpvkit.reports.country.answer import headlines
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.strategies import compared

SAMPLE = Path(__file__).parents[2] / "samples" / "scenario-v1.yaml"
TEXT = SAMPLE.read_text(encoding="utf-8")


def load(text, **options):
    return hk.load_scenario(UserFile(Path("mine.yaml"), text.encode() if isinstance(text, str) else text), **options)


def edited(old, new, text=TEXT):
    assert old in text
    return text.replace(old, new, 1)


def impact(scenario):
    return hk.programme_impact(scenario.country, scenario.vaccination, **scenario.rates).to_dict()


def yours(scenario):
    return {name for name, source in scenario.country.sources.items() if source.yours}


@pytest.fixture(scope="module")
def template():
    return scenario_yaml("Vientiane")


def test_version_1_means_what_it_says():
    scenario = hk.load_scenario(SAMPLE)
    assert (scenario.country.name, scenario.country.code) == ("Northern Highlands", "NO")
    assert scenario.vaccination == hk.Vaccination(last_year=2030)
    assert (scenario.discount, scenario.health_rate, scenario.threshold, scenario.draws) == (0.04, 0.02, 600, 500)
    assert scenario.strategies["One dose"] == hk.Strategy(hk.Vaccination(doses=1, efficacy=0.9, last_year=2030))
    assert scenario.strategies["Girls and HPV tests"] == hk.Strategy(
        hk.Vaccination(), hk.Screening(ages=[35, 45], year=2026)
    )
    assert scenario.prices == {"Nine-valent": 12}
    assert set(scenario.country.fallbacks) == {"prevalence", "debut", "intervals"}

    rates = by_age({1: 0.001, 15: 0.002, 40: 0.006, 60: 0.025, 75: 0.08, 85: 0.2})
    alive = np.exp(-np.cumsum([0, *rates[10:-1]]))
    incidence = by_age({15: 3, 30: 20, 40: 45, 50: 60, 65: 50})[10:] / 1e5
    result = hk.cohort_impact(scenario.country, hk.Vaccination())
    assert result["cases_averted"] == pytest.approx(9000 * 0.8 * 0.7 * alive @ incidence)
    assert result["vaccination_cost"] == pytest.approx(9000 * 0.8 * 2 * (4.5 / 0.9 + 3))


FORMS = {
    **{name: TEXT.encode(name) for name in ("utf-8-sig", "utf-16")},
    "windows": TEXT.replace("\n", "\r\n"),
    "no-break spaces": TEXT.replace("\n  ", "\n\xa0\xa0"),
    "document marks": f"---\n{TEXT}...\n",
    "decimal comma": edited("4.5", "4,5"),
    "exponent": edited("1200", "1.2e3"),
    "leading zero": edited(" age: 10", " age: 010"),
    "separators": edited("2000", "2_000", edited("1200", "1 200")),
    "currency": edited("4.5", "US$ 4.50"),
    "percent": edited("0.04", "4 %"),
    "quoted": edited("4.5", "'4.5'"),
    "tab before a value": edited(" age: 10", " age:\t10"),
    "case": edited("vaccine: 2v", "Vaccine: 2V", edited("gdp_per_head", "GDP per head")),
    "en dash": edited("2026-2030", "2026–2030", edited("15-29: 3", "15–29: 3")),
    "aliases": edited(
        "    vaccination: {vaccine: 9v}",
        "    vaccination: {<<: *usual, vaccine: 9v}",
        edited("\nvaccination:", "\nvaccination: &usual"),
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_way_of_typing_it_gives_the_same(form):
    found = load(FORMS[form])
    expected = load(TEXT)
    assert (impact(found), found.strategies, found.thresholds) == (
        impact(expected),
        expected.strategies,
        expected.thresholds,
    )


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 30))
FAULTS = [
    (
        edited("version: 1", "version: 4\nnew_key: 1"),
        "line 2: this file has version 4 of the format, so it needs a newer",
    ),
    (edited("version: 1", ""), "has no line `version: 3`"),
    (
        edited("vaccine_price: 4.5", "vacine_price: 4.5"),
        "line 9: costs has no 'vacine_price'; did you mean vaccine_price?",
    ),
    (edited("valuation:", "valuaton:"), "did you mean valuation?"),
    (edited("hpv_dna: 12", "hpv_dan: 12"), "did you mean hpv_dna?"),
    (edited("  age: 10", "  age: 10\n  age: 12"), "line 21: age is given twice; the first is on line 20"),
    (edited("  age: 10", "  age: 10\n  Age: 12"), "line 21: age is given twice"),
    (edited("Nine-valent:", "One dose:"), "One dose is given twice"),
    (edited("  age: 10", "\tage: 10"), "line 20: it is indented with a tab"),
    (edited("name: Northern", "name: North: ern"), "line 3: this is not YAML"),
    (edited("name: Northern Highlands", "name: {{ 7*7 }}"), "put quotes around text"),
    (edited("name: Northern Highlands", "name: !!python/name:len"), "tags that start with ! are not read"),
    (edited("1200", "1,200"), "treatment_cost '1,200' could be 1200 or 1.2"),
    (edited("1200", "1.200"), "treatment_cost '1.200' could be 1.2 or 1200"),
    (edited("1200", "€1200"), "is in €, but the currency is 2024 US$"),
    (edited("1200", "-1"), "must be 0 or more"),
    (edited("1200", ".inf"), "must be a number"),
    (edited("  treatment_cost: 1200\n", ""), "costs needs treatment_cost"),
    (edited("30-39: 20,", "30-39: 20,5,"), "between { and } a comma ends a value"),
    (edited("80%", "80"), "line 21: coverage must be a fraction from 0 to 1, not 80 (for 80%, write 0.8)"),
    (edited(" age: 10", " age: 1:30"), "line 20: age must be a number"),
    (edited(" age: 10", " age: 5"), "line 20: age must be a whole number from 9 to 45"),
    (edited("0.04", "4"), "write 0.04"),
    (edited("threshold: 600", "threshold: 0"), "line 27: threshold must be more than 0"),
    (edited("draws: 500", "draws: 5"), "line 30: draws must be a whole number"),
    (edited("30-39: 20", "31-39: 20"), "age 30 is missing"),
    (edited("40-59: 0.006", "40-59: 6"), "wrong unit; give deaths per person-year"),
    (edited("9v: 0.9", "9v: 0.6"), "cannot fall"),
    (edited("    self_sample: 8\n", ""), "the test 'self_sample' has no price"),
    (edited("{doses: 1, efficacy: 0.9}", ""), "vaccination is empty"),
    (edited("    vaccination: {vaccine: 9v}\n", ""), "has a vaccine_price and no vaccination"),
    (TEXT + "---\nversion: 1", "a second document"),
    (TEXT + BOMB, "passes the limit of 100,000 values"),
    (TEXT + "a: &a [*a]", "refers to nothing"),
    ("a: " + "[" * 30 + "]" * 30, "20 levels"),
    (TEXT + "#" * 2_000_000, "limit of 2 MB"),
    ("age,incidence\n1,2", "is not a scenario file"),
    (b"PK\x03\x04\x01\x02", "is not a text file"),
]


@pytest.mark.parametrize(("text", "says"), FAULTS, ids=[says for _, says in FAULTS])
def test_a_fault_is_named(text, says):
    with pytest.raises(hk.InputError, match=rf"^mine\.yaml.*{re.escape(says)}"):
        load(text)


@given(
    st.sampled_from(list(re.finditer(r"(?<=: )[^ ,{}\n]+", TEXT))),
    st.sampled_from(["", "0", "1e15", "x", "[]", "{}", "[1]", "no"]),
)
@settings(max_examples=80)
def test_any_wrong_value_gives_finite_results_or_a_message(value, wrong):
    try:
        result = impact(load(TEXT[: value.start()] + wrong + TEXT[value.end() :]))
    except hk.InputError as error:
        assert "\n" not in str(error)
    else:
        assert np.isfinite(list(result.values())).all()


def test_options_override_the_file():
    scenario = load(TEXT, price=9, coverage=0.5, discount=0)
    assert (scenario.country.costs.vaccine_price, scenario.vaccination.coverage, scenario.rates["discount"]) == (
        9,
        0.5,
        0,
    )
    with pytest.raises(hk.InputError, match="is about Northern Highlands, so leave out Uganda"):
        make_scenario("Uganda", scenario=SAMPLE)


@pytest.mark.parametrize(
    ("country", "options"),
    [
        ("Vientiane", {}),
        pytest.param("Norway", {"cross_protection": True}, marks=pytest.mark.world),
        pytest.param("Japan", {"globocan": 2018, "life_table": "who"}, marks=pytest.mark.world),
        pytest.param("Sao Tome and Principe", {}, marks=pytest.mark.world),
    ],
)
def test_a_template_gives_the_countrys_own_report(country, options):
    ours = Appraisal(load(scenario_yaml(country, **options)))
    theirs = Appraisal(make_scenario(country, **options))
    found = headlines(ours)
    for name, value in headlines(theirs).items():
        assert found[name] == (pytest.approx(value, rel=1e-9) if isinstance(value, float) else value), name
    assert ours.country.sources == theirs.country.sources


def test_a_template_survives_another_yaml_program(template):
    again = load(yaml.safe_dump(yaml.safe_load(template)))
    assert (impact(again), yours(again)) == (impact(load(template)), set())


def test_the_templates_commented_examples_work(template):
    scenario = load(re.sub(r"(?m)^  # ", "  ", template))
    assert (len(scenario.strategies), yours(scenario)) == (
        3,
        {"burden", "life_table", "today_vaccination", "today_screening"},
    )
    assert scenario.country.life_tables(2026).expectancy[0] == pytest.approx(67.3)


def test_only_what_she_changes_is_credited_to_her(template):
    assert yours(load(edited("vaccine_price: 4.5", "vaccine_price: 6", template))) == {"vaccine_price"}
    halved = load(re.sub(r"(?m)^(    10-14: )\d{4,}$", r"\g<1>5000", template))
    assert yours(halved) == {"population"}
    assert halved.country.demography.women(2026)[10:15].sum() == pytest.approx(5000)


def test_a_renamed_template_says_what_it_borrows(template):
    place = load(edited("name: Vientiane", "name: Elsewhere", template)).country
    assert place.code == "Elsewhere"
    assert place.fallbacks["burden"].startswith("Borrowed from Vientiane: Chanthavilay")


def test_a_new_currency_needs_new_amounts(template):
    with pytest.raises(hk.InputError, match="change vaccine_price, treatment_cost, delivery_per_girl and gdp_per_head"):
        load(edited("currency: 2013 I$", "currency: 2025 LAK", template))


def test_saving_keeps_options_strategies_and_the_figures_of_her_files(tmp_path):
    (tmp_path / "b.csv").write_text("age,incidence,mortality,population\n<15,0,0,90000\n15+,25,12,200000")
    (tmp_path / "s.csv").write_text("country_code,year,age_first,age_last,coverage\nVTE,2027,9,12,0.6")
    options = {"burden": tmp_path / "b.csv", "schedule": tmp_path / "s.csv", "price": 7, "discount": 0, "dynamic": True}
    strategies = {
        "NO": hk.Strategy(),
        "Girls": hk.Strategy(
            hk.Vaccination("9v", duration=20, boys_coverage=0.5), hk.Screening("via", interval=3, year=2026)
        ),
        "Rounds": hk.Strategy(hk.Vaccination(schedule=[hk.Round(year=2030, age_first=9, age_last=9, coverage=1)])),
    }
    hk.save_scenario(tmp_path / "a.yaml", "Vientiane", strategies=strategies, prices={"Girls": 20}, **options)
    saved = hk.load_scenario(tmp_path / "a.yaml")
    direct = make_scenario("Vientiane", **options)
    assert (saved.strategies, saved.prices, saved.dynamic) == (strategies, {"Girls": 20}, True)
    sources = {name: source for name, source in direct.country.sources.items() if name != "schedule"}
    assert (impact(saved), saved.country.sources) == (pytest.approx(impact(direct)), sources)


def test_saving_takes_series_and_tables_and_refuses_other_shapes(tmp_path):
    burden = pd.DataFrame({"age": ["<15", "15+"], "incidence": [0, 25], "mortality": [0, 12]})
    named = {"strategies": pd.Series({"Nine": hk.Vaccination("9v")}), "prices": pd.Series({"Nine": 9})}
    hk.save_scenario(tmp_path / "a.yaml", "Vientiane", burden=burden, procedures=pd.Series({"via": 2}), **named)
    saved = hk.load_scenario(tmp_path / "a.yaml")
    assert (saved.prices, saved.country.costs.procedures) == ({"Nine": 9}, {"via": 2})
    assert saved.country.incidence[40] == pytest.approx(25e-5)
    for name in ("strategies", "prices", "procedures", "price", "vaccine", "years", "dynamic", "edition", "burden"):
        for wrong in ([1, 2], np.array([1, 2])):
            with pytest.raises(hk.InputError, match=r"\A.*\Z"):
                hk.save_scenario(tmp_path / "b.yaml", "Vientiane", **{name: wrong})
    with pytest.raises(hk.InputError, match="Give the path"):
        hk.save_scenario(5, "Vientiane")
    assert [file.name for file in tmp_path.iterdir()] == ["a.yaml"]


def test_a_loaded_province_can_be_saved_again():
    again = load(scenario_yaml(None, scenario=SAMPLE))
    first = load(TEXT)
    assert (impact(again), again.strategies) == (pytest.approx(impact(first)), first.strategies)
    assert (again.country.code, again.country.sources) == ("NO", first.country.sources)


@given(
    st.sampled_from(["null", "~", "a: b", "# c", "*d", "{0} {e}", "'\"", "1e5"]) | st.text(min_size=1).filter(as_name)
)
@settings(max_examples=20)
def test_any_title_or_name_comes_back_as_typed(text):
    scenario = load(scenario_yaml("Vientiane", title=text, strategies={text: None}))
    assert [scenario.title, *scenario.strategies] == [as_name(text)] * 2


def test_the_template_command_gives_the_same_impact_and_overwrites_nothing(command, tmp_path):
    assert command("template vte")[0] == 0
    assert command("impact --scenario vientiane.yaml")[1] == command("impact Vientiane")[1]
    (tmp_path / "vientiane.yaml").write_text("my changes")
    assert (command("template vte")[0], (tmp_path / "vientiane.yaml").read_text()) == (2, "my changes")


def test_the_manuals_example_is_a_whole_file():
    page = (BUNDLE / "book" / "scenarios.md").read_text(encoding="utf-8")
    assert len(compared(Appraisal(load(re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)[1])))) == 3


def test_a_file_of_version_1_whose_death_rates_look_like_probabilities_still_opens_with_a_warning():
    with pytest.warns(UserWarning, match="call them death_probabilities"):
        scenario = load(TEXT.replace("75-84: 0.08, 85+: 0.2}", "75-84: 0.3, 85+: 1}"))
    assert scenario.country.life_tables(2026).expectancy[85] < 2
