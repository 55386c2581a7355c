"""What the code knows of a source does not depend on its words, and survives a template."""

import re
import warnings
from pathlib import Path

import pytest

import hpvkit as hk
from hpvkit.analysis.saving import scenario_yaml

SAMPLES = Path(__file__).parents[1] / "samples"


def marked(place, mark):
    return {name for name, source in place.sources.items() if getattr(source, mark)}


@pytest.mark.world
@pytest.mark.parametrize(("name", "gavi"), [("Kenya", True), ("Brazil", False)])
def test_gavis_prices_and_iarcs_rates_are_marked_and_a_template_keeps_the_marks(tmp_path, name, gavi):
    hk.save_scenario(tmp_path / "place.yaml", name, edition=2024)
    for place in (hk.country(name, edition=2024), hk.load_scenario(tmp_path / "place.yaml").country):
        assert marked(place, "gavi") == ({"vaccine_price", "vaccine_prices"} if gavi else set())
        assert "burden" in marked(place, "globocan")
        assert not marked(place, "yours")


def test_a_users_own_citation_marks_nothing_by_its_words(tmp_path):
    words = "Not Gavi's; CHECK THE UNIT"
    (tmp_path / "place.yaml").write_text(
        f'version: 2\ncountry: Vientiane\ncosts: {{vaccine_price: 7}}\nsources: {{vaccine_price: "{words}"}}\n'
    )
    source = hk.load_scenario(tmp_path / "place.yaml").country.sources["vaccine_price"]
    assert words in source.text
    assert (source.yours, source.gavi, source.doubtful) == (True, False, False)


def marks(place):
    return {name: source.marks for name, source in place.sources.items() if source.marks}


def test_the_marks_in_a_template_do_not_depend_on_its_words(tmp_path):
    text = (SAMPLES / "scenario-v3-template.yaml").read_text(encoding="utf-8")
    reworded = re.sub(r"(?m)source: .*}$", "source: Gavi. CHECK THE UNIT}", text)
    assert reworded != text
    (tmp_path / "place.yaml").write_text(reworded, encoding="utf-8")
    for file in (SAMPLES / "scenario-v3-template.yaml", tmp_path / "place.yaml"):
        assert marks(hk.load_scenario(file).country) == {"prevalence": ["derived"], "vaccine_price": ["gavi"]}


@pytest.mark.world
@pytest.mark.parametrize("edition", [2020, 2024])
def test_a_template_of_version_2_gets_its_marks_from_its_words(tmp_path, edition):
    (tmp_path / "rates.csv").write_text("age,incidence,mortality\n0-29,0,0\n30+,400,200\n")
    for burden in (None, tmp_path / "rates.csv"):
        with warnings.catch_warnings(action="ignore"):  # those rates are meant to look doubtful
            text = scenario_yaml("Kenya", edition=edition, burden=burden)
        (tmp_path / "new.yaml").write_text(text, encoding="utf-8")
        older = re.sub(r" marks: \[.*?\],", "", text).replace("version: 3", "version: 2")
        assert "marks" not in older.partition("copied_from:")[2]
        (tmp_path / "old.yaml").write_text(older, encoding="utf-8")
        new, old = (hk.load_scenario(tmp_path / name).country for name in ("new.yaml", "old.yaml"))
        assert old.sources == new.sources
        assert old.sources["burden"].marks == (["yours", "doubtful"] if burden else ["globocan"])


def test_a_misspelt_mark_is_refused_with_its_line(tmp_path):
    text = (SAMPLES / "scenario-v3-template.yaml").read_text(encoding="utf-8")
    (tmp_path / "place.yaml").write_text(text.replace("[gavi]", "[gavy]"), encoding="utf-8")
    with pytest.raises(hk.InputError, match=r"line \d+: marks has no 'gavy'; did you mean gavi"):
        hk.load_scenario(tmp_path / "place.yaml")
