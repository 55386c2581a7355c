"""What a report says of today's programmes, and every country's report in the 2024 edition."""

import html
import re
from dataclasses import replace

import nbformat
import pytest

import hpvkit as hk
from hpvkit.analysis.scenario import make_scenario
from hpvkit.inputs.setting import OpportunityCost
from hpvkit.reports.country import answer, inputs, thresholds, today
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.kind import COUNTRY_REPORT


def appraise(girls=None, options={}, **changes):  # noqa: B006
    scenario = make_scenario("Vientiane", edition=2024, **options)
    now = replace(scenario.country.today, vaccination=girls)
    return Appraisal(replace(scenario, country=replace(scenario.country, today=now, **changes)))


def one_cohort(place, vaccine, year, coverage):
    return hk.cohort_impact(place, hk.Vaccination(vaccine, year=year, age=12, coverage=coverage))["cases_averted"]


def test_todays_programme_averts_the_sum_of_its_cohorts(page_of):
    rounds = [hk.Round(year=2015, age_first=12, age_last=12, coverage=0.5, boys_coverage=0.3)]
    rounds += [hk.Round(year=2024, age_first=12, age_last=12, coverage=0.7)]
    appraisal = appraise(hk.Vaccination(age=12, coverage=0.6, boys_coverage=0.2, schedule=rounds, goes_on=True))
    place = appraisal.country
    cases = today.by_year(appraisal).xs("cases_averted", axis=1, level=1)
    so_far = sum(one_cohort(place, "2v", *given) for given in [(2015, 0.5), (2024, 0.7), (2025, 0.6)])
    to_come = sum(one_cohort(place, "2v", year, 0.6) for year in range(2026, 2036))
    assert cases.sum().tolist() == pytest.approx([so_far, to_come])
    page = page_of(today.section(appraisal))
    assert "dates from 2015, and is now taken to reach 60% of girls and 20% of boys aged 12" in page


@pytest.mark.parametrize(
    ("girls", "said", "unsaid"),
    [
        (None, "No HPV vaccination is on record", "prevent"),
        (hk.Vaccination(year=2026), "Going on as it is from 2026 to 2035", "were vaccinated"),
        (hk.Vaccination(year=2015, last_year=2018, duration=20), "and does not now", "Going on"),
        (hk.Vaccination(year=2008), "Girls vaccinated before 2014 are left out", "does not now"),
        (hk.Vaccination(year=2020, coverage=0), "0% of girls", "prevent"),
    ],
)
def test_the_words_fit_any_history(page_of, girls, said, unsaid):
    page = page_of(today.section(appraise(girls)))
    assert said in page and unsaid not in page and "(Cytology)" in page


def test_a_2020_report_has_no_such_section_and_names_the_newer_edition(page_of):
    old = Appraisal(make_scenario("Vientiane"))
    assert list(today.section(old)) == []
    assert "--edition 2024" in page_of(answer.section(old))
    assert "--edition" not in page_of(answer.section(appraise()))


@pytest.mark.parametrize(
    ("times", "verdict"),
    [(3, "even at a cautious"), (1.5, "opportunity cost, but not at"), (0.8, "is not cost-effective at the country's")],
)
def test_the_verdict_is_at_opportunity_cost_which_stands_beside_gdp(page_of, times, verdict):
    plain = appraise()
    share = times * plain.icer / plain.country.gdp_per_head
    appraisal = appraise(opportunity_cost=OpportunityCost(share / 2, share, 2 * share))
    assert verdict in answer.verdict(appraisal)
    page = page_of(thresholds.section(appraisal))
    assert all(f">{name}<" in page for name in ("low opportunity cost", "high opportunity cost", "GDP per head"))


@pytest.mark.slow
@pytest.mark.world
def test_every_countrys_report_has_sound_numbers_and_words(page_of, sheets_of, monkeypatch):
    """The notebook's own cells, with no kernel and no drawing."""
    cells = [cell for cell in nbformat.read(COUNTRY_REPORT.notebook, 4).cells if cell.cell_type == "code"]
    parameters, *rest = (compile(cell.source, "report", "exec") for cell in cells)
    monkeypatch.setattr("hpvkit.views.setup", lambda still: None)
    monkeypatch.setattr("hpvkit.publish.document.display", lambda shown: None)
    for code in hk.countries(edition=2024)["country"]:
        names = {}
        exec(parameters, names)
        names |= {"country": code, "edition": 2024, "draws": 100}
        for cell in rest:
            exec(cell, names)
        place = names["appraisal"].country
        sheets = sheets_of(names["report"].blocks)
        page = html.unescape(re.sub(r"<script.*?</script>|<[^>]+>", " ", page_of(names["report"].blocks)))
        assert not re.findall(r"\b(?:nan|inf)\b|∞", page), code
        assert f"What {place.name} already does" in page
        assert [source.text for source in place.sources.values() if source.text not in page] == [], code
        assert set(place.sources) - set(inputs.INPUT_NAMES) <= {"vaccine_prices"}
        figures = sheets["Summary"].rows["value"]
        assert 0 < figures["cases_averted"] < figures["girls_vaccinated"] / 10, code
        assert figures["cases_averted_low"] < figures["cases_averted"] < figures["cases_averted_high"], code
        if place.today.vaccination:
            now = sheets["Today"].rows.sum()
            assert 0 <= now["cases_averted_so_far"] <= now["girls_vaccinated_so_far"] / 10, code
