"""What the code knows of a source does not depend on its words, and survives a template."""

import pytest

import hpvkit as hk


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
