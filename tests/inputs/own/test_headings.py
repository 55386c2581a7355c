import pytest

from hpvkit.inputs.own.headings import parse
from hpvkit.inputs.own.vocabulary import section, words

QUANTITIES = {
    "cost": ["Total costs (€, 2021)", "cost_usd", "Coûts totaux actualisés", "Custo (R$ mil)", "Cost (societal view)"],
    "qalys": ["Effectiveness (QALYs)", "TotalQALYs", "Quality-adjusted life-years", "AVAC"],
    "incidence": ["Age-specific incidence rate", "Cases per 100,000", "Taux d'incidence", "Incidence (crude)"],
    "cases": ["Incidence (number)", "Annual number of new cases", "Nº de casos novos", "Nouveaux cas"],
    "mortality": ["Death rate", "Tasa bruta de mortalidad", "Cervical cancer mortality"],
    "population": ["Women", "Mid-year population", "Pop. at risk", "População feminina"],
    "person_years": ["Person-years at risk", "Mujeres-año", "py"],
    "age": ["Age at diagnosis (years)", "AgeGroup", "Tranche d'âge", "Faixa etária"],
    "age_first": ["age_from", "Edad mínima"],
    "year": ["Year of death", "Año de vacunación"],
    "verdict": ["Cost-effectiveness ratio", "Net monetary benefit"],
    "": ["Vaccine cost", "Cost of screening", "Mortality-to-incidence ratio", "age_range_verbatim", "Risk of cancer"],
}


@pytest.mark.parametrize("quantity", QUANTITIES)
def test_a_quantity_is_named_by_the_whole_heading(quantity):
    assert {text: parse(text).quantity for text in QUANTITIES[quantity]} == dict.fromkeys(
        QUANTITIES[quantity], quantity
    )


@pytest.mark.parametrize(
    ("texts", "scale", "per"),
    [
        (
            ["Cost (thousands)", "Cost ($000s)", "Cost ('000)", "Cost (x 1,000)", "Coût (milliers)", "Women (1000)"],
            1e3,
            None,
        ),
        (["Cost (US$ m)", "Cost in million USD", "Cost (x 10^6)", "Costo (millones de pesos)"], 1e6, None),
        (["Incidence per 10⁵", "incidence_per_100k", "Incidence (/100 000 PY)", "Incidência por 100 mil"], None, 1e5),
        (["Incidence pour 100.000 femmes", "Cost (cohort of 100,000)", "QALYs (100,000 women)"], None, 1e5),
        (["Cost per woman", "Cost (US$/person)", "Cost per fully vaccinated girl"], None, 1),
        (["Incidence (‰)", "Décès pour mille", "Deaths per 1000 women per year"], None, 1000),
        (
            [
                "Cost (2000 US$)",
                "Cost (n=1000)",
                "Cost (discounted at 3%)",
                "Coverage (0-100)",
                "Cost (100 years)",
                "Cost (years 1-100)",
                "Cost (1000 draws)",
            ],
            None,
            None,
        ),
    ],
)
def test_scales_and_denominators(texts, scale, per):
    assert [(parse(text).scale, parse(text).per) for text in texts] == [(scale, per)] * len(texts)


@pytest.mark.parametrize("text", ["Cost per DALY averted", "Cost/QALY", "Cost (US$ per case)", "Deaths per 1000 cases"])
def test_a_ratio_is_marked(text):
    assert parse(text).has("ratio")


def test_direction():
    harms = ["DALYs", "QALYs lost", "Effect (cancers)", "Décès"]
    goods = ["DALYs averted", "Cas évités", "Life years"]
    assert [parse(text).less_is_better for text in harms + goods] == [True] * 4 + [False] * 3


def test_period():
    texts = ["Cases (2018–2022)", "Cases, 1998-02", "Casos 2018 a 2022", "Cases in 5 years", "Cases 2020"]
    assert [(parse(text).years, parse(text).year) for text in texts] == [*[(5, None)] * 4, (None, 2020)]


def test_no_phrase_has_two_meanings_and_every_name_is_defined():
    quantities = section("quantities")
    listings = [
        *(entry["words"] for entry in quantities.values()),
        *section("marks").values(),
        *section("scales").values(),
    ]
    listings += [section(name) for name in ("fillers", "per", "currencies")]
    phrases = [phrase for listing in listings for phrase in {words(text) for text in listing.split(",")}]
    assert {phrase for phrase in phrases if phrases.count(phrase) > 1} == set()
    assert {name for entry in quantities.values() for name in entry.get("absorbs", "").split()} <= set(quantities)
    assert {name for role in section("roles").values() for name in role.get("not", "").split()} <= set(section("marks"))
