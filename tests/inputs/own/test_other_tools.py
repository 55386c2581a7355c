"""Tables in the layouts that the field's tools write. The figures are made up."""

import re
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import hpvkit as hk
from hpvkit.ages import by_age
from hpvkit.inputs.own.burden import with_burden
from hpvkit.inputs.own.incidence_reductions import read_reductions
from hpvkit.inputs.own.sheets import UserFile

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

BANDS = {"0-14": (0, 0), "15-39": (8, 2), "40-74": (30, 20), "75+": (25, 40)}
RATES = "".join(f"\n{band},{cases},{deaths}" for band, (cases, deaths) in BANDS.items())
COUNTS = RATES.replace("\n", ",100000\n")[7:] + ",100000"
THREE = "\nNone,0,0\nA,100,2\nB,300,3"


def file(text, name="mine.csv"):
    return UserFile(Path(name), text.encode())


def brief(value):
    return str(value)[-20:]


def rates(text, **hints):
    return with_burden(hk.country("Vientiane"), file(text), **hints)


def gbd(years=(2021,), metrics=("Number", "Percent", "Rate")):
    ages = {f"{band} years": values for band, values in BANDS.items()} | {"15-74 years": (9, 9), "All ages": (9, 9)}
    lines = [
        "measure_id,measure_name,location_id,location_name,sex_name,age_id,age_name,cause_name,metric_name,year,val,upper"
    ]
    for (code, measure), place, sex, (number, age), metric, year in product(
        enumerate(["Incidence", "Deaths", "DALYs"]),
        ["Vientiane", "Kenya"],
        ["Female", "Both"],
        enumerate(ages),
        metrics,
        years,
    ):
        value = ages[age][code % 2] if (place, sex, metric, year) == ("Vientiane", "Female", "Rate", 2021) else 7
        lines.append(
            f"{code},{measure},{len(place)},{place},{sex},{number},{age},Cervical cancer,{metric},{year},{value},{code}"
        )
    return "\n".join(lines)


BURDENS = {
    "GBD": gbd(),
    "IARC's observatory": "Cancer code,Sex,Age,Number,ASR (World),Crude rate,Type\n"
    + "\n".join(f"23,2,{band},7,1.5,{values[kind]},{kind}" for kind in (0, 1) for band, values in BANDS.items()),
    "French": "Tranche d'âge;Taux d'incidence (pour 100 000 femmes);Taux de mortalité\n"
    "Moins de 15 ans;0;0\n15 à 39 ans;8;2\n40-74 ans;30;20\n75 ans et plus;25;40",
    "Spanish": "Grupo de edad,Sexo,Tasa de incidencia x 100.000,Tasa de mortalidad\n"
    "Menos de 15,M,0,0\nDe 15 a 39 años,M,8,2\n40 a 74,M,30,20\n75 y más,M,25,40\n75 y más,H,0,0",
    "Portuguese": f"Faixa etária,Nº de casos novos,Óbitos,População feminina{COUNTS}".replace("75+", "75 anos e mais"),
    "thousands of women": f"Age,No. of cases,No. of deaths,Women (thousands){COUNTS}".replace("100000", "100"),
    "per million": "Age,Incidence per million,Deaths per 100k\n0-14,0,0\n15-39,80,2\n40-74,300,20\n75+,250,40",
    "two lines of headings": "Age,Incidence,,Mortality,\n,Cases,Rate,Deaths,Rate\n15-39,3,8,1,2\n40-74,9,30,6,20\n"
    "75+,1,25,2,40",
    "sexes side by side": ",Males,,Females,\nAge,Incidence,Mortality,Incidence,Mortality\n15-39,0,0,8,2\n"
    "40-74,0,0,30,20\n75+,0,0,25,40",
    "ages across": "Age,0-14,15-39,40-74,75+,All ages\nIncidence,0,8,30,25,14\nMortality,0,2,20,40,9",
    "sites and ages across": "Site,Measure,15-39,40-74,75+,Total\nCervix uteri,Cases,8,30,25,63\n"
    "Cervix uteri,Deaths,2,20,40,62\n"
    "Cervix uteri,Person-years,100000,100000,100000,300000\nBreast,Cases,1,1,1,3",
    "first and last age": "age_from,age_to,inc_rate,mort_rate\n0,14,0,0\n15,39,8,2\n40,74,30,20\n75,,25,40",
    "a registry's name": "Registry,age,incidence,mortality" + RATES.replace("\n", "\nCapital,"),
}


@pytest.mark.parametrize("layout", BURDENS)
def test_each_layout_gives_the_same_rates(layout, vientiane):
    found = rates(BURDENS[layout])
    assert 1e5 * found.incidence == pytest.approx(by_age({15: 8, 40: 30, 75: 25}))
    assert 1e5 * found.mortality == pytest.approx(by_age({15: 2, 40: 20, 75: 40}))
    assert found.demography is vientiane.demography


def test_the_source_has_the_words_that_were_said(capsys):
    source = rates(gbd()).sources["burden"].text
    said = capsys.readouterr()
    assert (said.out, f"{source}.\n") == ("", f"Supplied by the user: {said.err}")
    for named in (
        "'Incidence (Rate)'",
        "'Deaths (Number)'",
        "'upper'",
        "'age_id'",
        "'All ages'",
        "'Both'",
        "'15-74 years'",
    ):
        assert named in source


def test_five_continents_has_coded_ages_and_no_deaths(vientiane):
    rows = product(["Cervix uteri", "Breast"], (1, 2), range(1, 20))
    text = "cancer_label,sex,age,cases,py,period\n" + "\n".join(
        f"{site},{sex},{age},{age * (age > 3) * sex},{100_000 * (age < 19)},2013-2017" for site, sex, age in rows
    )
    with pytest.raises(hk.InputError, match='"mortality=default"'):
        rates(text)
    found = rates(text, columns=["mortality=default"])
    assert 1e5 * found.incidence[[14, 15, 47, 100]] == pytest.approx([0, 8, 20, 36])
    assert found.mortality[50] / found.incidence[50] == pytest.approx(vientiane.mortality[50] / vientiane.incidence[50])


def test_a_countrys_counts_are_set_against_its_own_women(vientiane):
    found = rates("year,age,cases,deaths\n2020,<20,0,0\n2020,20+,60,30", columns={"population": "default"})
    assert found.incidence @ vientiane.demography.women(2020) == pytest.approx(60)


@pytest.mark.parametrize(
    ("text", "says", "hints"),
    [
        (gbd(years=(2019, 2021)), '--where "year=2019"', {"where": {"year": 2021}}),
        (f"age,a,b{RATES}", '--column "incidence=HEADING"', {"columns": {"incidence": "a", "mortality": 3}}),
        (f"age,ASR incidence,ASR mortality{RATES}", "standardised", {"columns": {"incidence": 2, "mortality": 3}}),
        ("sex,age,incidence,mortality" + RATES.replace("\n", "\nBoth,"), "women alone", {"columns": ["sex=none"]}),
        ("cause,age,incidence,mortality" + RATES.replace("\n", "\nLiver,"), "not cervical", {"columns": ["site=none"]}),
        (
            "age,incidence,mortality\n15-39,.08,.02\n40-74,.3,.2\n75+,.25,.4",
            "wrong unit",
            {"units": {"incidence": 1000, "mortality": "per 1000"}},
        ),
        (
            "age,Incidence over 2 years,mortality\n15-39,16,2\n40-74,60,20\n75+,50,40",
            "yearly",
            {"units": ["incidence=2 years"]},
        ),
        (
            "Stage,age,incidence,mortality" + RATES.replace("\n", "\nAny,") + RATES.replace("\n", "\nIV,"),
            "with another 'Stage'; choose one with --where \"Stage=Any\"",
            {"where": ["Stage=Any"]},
        ),
    ],
    ids=brief,
)
def test_doubtful_rates_are_refused_until_an_option_settles_them(text, says, hints):
    with pytest.raises(hk.InputError, match=re.escape(says)):
        rates(text)
    assert 1e5 * rates(text, **hints).incidence[[20, 50, 80]] == pytest.approx([8, 30, 25])


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (f"Registre du Sénégal\nage,incidence,mortality{RATES}", "it names Senegal, and is being used for Vientiane"),
        (f"Rates per 1,000\nage,incidence,mortality{RATES}", "'Rates per 1,000' gives a unit that the headings do not"),
        (f"Registry, 2015-2019\nage,cases,deaths,population{COUNTS}", "names several years"),
        ("age,incidence,mortality\n<15,0,0\n15+,90,40", "counts may have been taken for rates"),
        (f"age,incidence,mortality,population{COUNTS}".replace("100000", "250000"), "it may count men too"),
    ],
    ids=brief,
)
def test_rates_that_may_be_misread_get_a_warning(text, says):
    with pytest.warns(UserWarning, match=re.escape(says)):
        rates(text)


STRATEGIES = {
    "dampack": '"","Strategy","Cost","Effect","Inc_Cost","Inc_Effect","ICER","Status"\n'
    '"1","None",0,0,NA,NA,NA,"ND"\n"2","A",100,2,100,2,50,"ND"\n"3","B",300,3,200,1,200,"ND"',
    "heemod": "cost_drug,ly,.n_indiv,.strategy_names,.cost,.effect,.icer,.dcost\n"
    "1,9,1000,None,0,0,NA,NA\n2,9,1000,A,100,2,50,100\n3,9,1000,B,300,3,200,200",
    "a source with an initial": f"Strategy,Cost,QALYs{THREE}\n\nSource: M. K. 1000 draws",
    "remarks in brackets": f"Strategy,Cost (net of treatment savings; 100 years),QALYs (low price){THREE}",
    "row names": f",Cost,QALYs{THREE}",
    "any heading for the names": f"Approach,Mean cost,Life-years gained{THREE}",
    "scenarios as strategies": f"Escenario,Costo total,AVAD evitados{THREE}",
    "on its side": "Outcome,None,A,B\nTotal cost,0,100,300\nQALYs,0,2,3\nICER,,50,200",
    "a row for each outcome": "strategy,outcome,value\nNone,cost,0\nNone,qalys,0\nA,cost,100\nA,qalys,2\nB,qalys,3\n"
    "B,cost,300",
    "against one comparator": f"Strategy,Cost (vs none),QALYs (vs none){THREE}",
    "a cost per girl beside the total": "Strategy,Net cost,Cost per vaccinated girl,DALYs averted\nNone,0,0,0\n"
    "A,100,9,2\nB,300,8,3",
    "comparisons below": f"Strategy,Cost,QALYs{THREE}\nB vs A,200,1\nICER (US$/QALY),200,",
}


@pytest.mark.parametrize("layout", STRATEGIES)
def test_each_layout_gives_the_same_strategies(layout):
    assert hk.read_strategies(file(STRATEGIES[layout])).to_numpy().tolist() == [
        ["None", 0, 0],
        ["A", 100, 2],
        ["B", 300, 3],
    ]


@pytest.mark.parametrize(
    ("header", "says"),
    [
        ("Cost/QALY,QALYs", "'Cost/QALY' is a ratio"),
        ("Vaccine cost,QALYs", "'Vaccine cost' may be something else"),
        ("ΔCost,ΔQALY", "'ΔCost' is an increment"),
        ("Cost,Deaths averted,ΔQALYs", "'Deaths averted' is another measure"),
        ("Cost,Cases averted,Incremental life-years", "'Cases averted' is another measure"),
        ("Cost,QALYs per 1000", '--unit "cost=per 1000"'),
        ("Cost (1000 runs),QALYs", "may have a scale"),
        ("Cost,QALYs lost", "looks like a harm"),
        ("Cost (KES),QALYs,Cost (USD)", "more than one cost column"),
        ("Programme cost,QALYs,Treatment cost", "may be parts of the cost"),
    ],
)
def test_doubtful_strategies_are_refused(header, says):
    with pytest.raises(hk.InputError, match=re.escape(says)):
        hk.read_strategies(file(f"Strategy,{header}{THREE}"))


def test_a_mean_is_left_out_of_draws_whichever_column_labels_it():
    draws = hk.read_draws(file("strategy,draw,cost,effect\n,Mean,25,2.5\nA,1,10,1\nB,1,20,2\nA,2,30,3\nB,2,40,4"))
    assert draws["cost"].tolist() == [10, 20, 30, 40]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (f"Strategy,Cost per woman,QALYs{THREE}", "it is taken as per person too"),
        (f"Strategy,Cost,Effect (admissions){THREE}", "is taken as better"),
        (f"Costs in thousands\nStrategy,Cost,QALYs{THREE}", "It was not applied"),
        ("Strategy,Cost,QALYs\nA,12,3\nB,KES 3900,4", "only some costs are marked KES"),
        ("Strategy,Sex,Cost,QALYs\nA,F,1,3\nB,M,2,4", "the rows differ in 'Sex'"),
        ("Strategy,Cost,Discounted cost,QALYs\nA,2,1,3", '--column "cost=Discounted cost"'),
    ],
    ids=brief,
)
def test_strategies_that_may_be_misread_get_a_warning(text, says):
    with pytest.warns(UserWarning, match=re.escape(says)):
        hk.read_strategies(file(text))


@pytest.mark.parametrize(
    ("hints", "says"),
    [
        ({"columns": {"price": "Cost"}}, "--column starts with a role"),
        ({"columns": {"cost": "Budget"}}, "has no column 'Budget', only 'Strategy', 'Cost' and 'QALYs'"),
        ({"columns": {"cost": "Cost", "effect": "Cost"}}, "cannot be both"),
        ({"columns": ["cost"]}, "--column takes a name and a value"),
        ({"units": {"cost": "bushels"}}, "'bushels' is not a unit"),
        ({"units": ["cost=1", "cost=1000"]}, "the same name twice"),
        ({"where": {"Strategy": "C"}}, "no row whose 'Strategy' is 'C', only 'None', 'A' and 'B'"),
        ({"where": {"Region": "North"}}, "no column 'Region'"),
    ],
)
def test_an_option_that_does_not_fit_is_refused(hints, says):
    with pytest.raises(hk.InputError, match=re.escape(says)):
        hk.read_strategies(file(f"Strategy,Cost,QALYs{THREE}"), **hints)


DRAWS = {
    "dampack's example": "Iteration,Chemo_Cost,Chemo_Eff,Radio_Cost,Radio_Eff,p\n1,0,0,400,4,.1\n2,0,0,300,6,.2",
    "dampack's matrices": '"",cost.No.vaccine,cost.Vaccine,effectiveness.No.vaccine,effectiveness.Vaccine,p\n'
    "1,0,400,0,4,.1\n2,0,300,0,6,.2",
    "heemod": "cost,ly,.n_indiv,.cost,.effect,p,.strategy_names,.index\n"
    "0,0,1000,0,0,.1,I,1\n0,0,1000,0,0,.2,I,2\n400,4,1000,400,4,.1,II,1\n300,6,1000,300,6,.2,II,2",
    "hesim": "dr,sample,strategy_id,grp_id,costs,qalys,p\n.03,1,1,1,0,0,.1\n.03,1,2,1,400,4,.1\n.03,2,1,1,0,0,.2\n"
    ".03,2,2,1,300,6,.2",
    "BCEA's matrices": "e.1,e.2,c.1,c.2,p\n0,4,0,400,.1\n0,6,0,300,.2",
    "BCEA's long table": "sim,ints,eff1,cost1,interv_names,p\n1,1,0,0,A,.1\n2,1,0,0,A,.2\n1,2,4,400,B,.1\n"
    "2,2,6,300,B,.2",
    "BCEA's increments": "sim,delta_e,delta_c,p\n1,4,400,.1\n2,6,300,.2",
    "a spreadsheet": "Run,Cost (Usual care),QALYs (Usual care),Cost (Vaccine),QALYs (Vaccine),Inc. cost,Inc. QALYs,p\n"
    "1,0,0,400,4,400,4,10%\n2,0,0,300,6,300,6,20%\nMean,0,0,350,5,350,5,",
    "strategies above": ",,Today,,Vaccine,\nsim,p,Cost,QALYs,Cost,QALYs\n1,.1,0,0,400,4\n2,.2,0,0,300,6",
    "a row of units": "sim,cost_a,cost_b,qaly_a,qaly_b,p\n-,$,$,-,-,-\n1,0,400,0,4,.1\n2,0,300,0,6,.2",
    "no numbers for the draws": "strategy,cost,effect,p\nA,0,0,.1\nA,0,0,.2\nB,400,4,.1\nB,300,6,.2",
}


@pytest.mark.parametrize("layout", DRAWS)
def test_each_layout_gives_the_same_draws(layout):
    draws = hk.read_draws(file(DRAWS[layout])).sort_values(["draw", "cost"])
    expected = [[1, 0, 0, 0.1], [1, 400, 4, 0.1], [2, 0, 0, 0.2], [2, 300, 6, 0.2]]
    assert (draws[["draw", "cost", "effect", "p"]].to_numpy().tolist(), draws["strategy"].nunique()) == (expected, 2)


def test_a_strategy_that_happens_to_equal_a_difference_is_kept():
    text = "strategy,cost,effect\nScreen - once,10,1\nScreen - twice,20,2\nScreen - thrice,30,3"
    assert len(hk.read_strategies(file(text))) == 3


def test_cells_show_a_columns_meaning_where_its_heading_does_not(vientiane):
    with pytest.raises(hk.InputError, match="'Ccy' holds 'USD' and 'KES'"):
        hk.read_strategies(file("strategy,Ccy,cost,effect\nA,USD,1,1\nB,KES,2,2"))
    with pytest.raises(hk.InputError, match="no rows for Vientiane"):
        rates("Wo,age,incidence,mortality" + RATES.replace("\n", "\nKenya,"))
    assert hk.read_schedule(file("iso,year,age,coverage,Brand\nVTE,2026,9,.8,9v"), vientiane)[0].vaccine == "9v"


def test_a_first_and_a_last_year_are_a_period():
    with pytest.raises(hk.InputError, match="cases=5 years"):
        rates("Start year,End year,age,cases,deaths,population" + COUNTS.replace("\n", "\n2015,2019,"))


def test_a_wide_tables_differences_are_no_strategy_and_a_lone_cost_is_pointed_out():
    text = "sim,cost_a,cost_b,qaly_a,qaly_b,d_cost,d_qaly,cost_x\n1,1,4,3,4,3,1,1\n2,2,3,3,5,1,2,2"
    with pytest.warns(UserWarning, match="'cost_x' lacks a partner"):
        assert hk.read_draws(file(text))["strategy"].unique().tolist() == ["a", "b"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Pays;Année;Âge;Couverture (%)\nVientiane;2027;9-14 ans;80", [(2027, 9, 14, 0.8, None, None)]),
        ("Country,Age,2026,2027\nVTE,10,50%,", [(2026, 10, 10, 0.5, None, None)]),
        ("iso3,year,age,coverage girls,coverage boys\nVTE,2026,9,.8,.5", [(2026, 9, 9, 0.8, None, None)]),
        (
            "country,activity_type,age_first,age_last,coverage_2026,coverage_2027,target_2026,target_2027\n"
            "VTE,routine,9,9,<NA>,.9,<NA>,<NA>",
            [(2027, 9, 9, 0.9, None, None)],
        ),
        (
            "country,vaccine,activity_type,year,age_from,age_to,gender,coverage\nVTE,HPV_2D,routine,2026,9,9,3,.5\n"
            "VTE,HPV_1D,routine,2026,9,9,3,0\nVTE,HPV_1D,routine,2027,9,9,3,.6\nVTE,MCV1,routine,2027,0,0,1,.6",
            [(2026, 9, 9, 0.5, None, 2), (2027, 9, 9, 0.6, None, 1)],
        ),
        (
            "iso3,year,age,coverage,vaccine,doses\nVTE,2026,9,.8,Gardasil 9,1\nVTE,2026,10,.8,bivalent,2",
            [(2026, 9, 9, 0.8, "9v", 1), (2026, 10, 10, 0.8, "2v", 2)],
        ),
    ],
    ids=brief,
)
def test_layouts_of_a_schedule(text, expected, vientiane):
    found = hk.read_schedule(file(text), vientiane)
    assert [(r.year, r.age_first, r.age_last, r.coverage, r.vaccine, r.doses) for r in found] == expected


@pytest.mark.parametrize(("code", "coverage"), [(1, 0.8), (2, 0)])
def test_vimcs_codes_for_both_and_for_boys(code, coverage, vientiane):
    with pytest.warns(UserWarning, match="boys"):
        found = hk.read_schedule(file(f"country,year,age,coverage,gender\nVTE,2026,9,.8,{code}"), vientiane)
    assert found[0].coverage == coverage


def test_a_scale_is_settled_before_rows_are_picked(vientiane):
    text = "country,year,age,coverage,scenario\nVTE,2026,9,1,a\nVTE,2026,9,80,b"
    assert hk.read_schedule(file(text), vientiane, where={"scenario": "a"})[0].coverage == 0.01
    with pytest.raises(hk.InputError, match=r'row 3: .*--unit "coverage=percent"'):
        hk.read_schedule(file("country,year,age,coverage\nVTE,2026,9,0.5\nUGA,2026,9,80"), vientiane)


def test_falls_of_several_scenarios():
    text = "Scénario,Année,Âge,Réduction (%)\nA,2026,0+,25\nB,2026,0+,50"
    with pytest.raises(hk.InputError, match='--where "Scénario=A"'):
        read_reductions(file(text), 2026)
    assert np.all(read_reductions(file(text), 2026, where={"scenario": "B"}) == 0.5)


def test_every_reader_takes_a_frame(vientiane, capsys):
    tidy = pd.DataFrame({"strategy": ["A", "B"], "cost": [1.234, 2.0], "effect": [0.1, 1 / 3]})
    pd.testing.assert_frame_equal(hk.read_strategies(tidy), tidy)
    assert capsys.readouterr().err == ""
    pd.testing.assert_frame_equal(hk.read_strategies(tidy.set_index("strategy").rename_axis(None)), tidy)
    wide = pd.DataFrame([[1.0, 2, 3, 4]], columns=pd.MultiIndex.from_product([["cost", "qalys"], ["A", "B"]]))
    assert hk.read_draws(wide).to_numpy().tolist() == [[1, "A", 1, 3], [1, "B", 2, 4]]
    plan = pd.DataFrame({"country": ["VTE"], "year": [2026], "age": [9], "coverage": [0.5]})
    assert hk.read_schedule(plan, vientiane) == (hk.Round(year=2026, age_first=9, age_last=9, coverage=0.5),)
    table = pd.DataFrame(BANDS, index=["incidence", "mortality"]).T.rename_axis("age")
    assert hk.country("Vientiane", burden=table).incidence[50] == pytest.approx(30e-5)
