"""`hpvkit study one-dose`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from hpvkit.checks import DataError, InputError, listed
from hpvkit.cli import options as o
from hpvkit.cli.printing import print_comparisons, print_table, remark
from hpvkit.formats import number, percent
from hpvkit.inputs.option_kinds import Share
from hpvkit.inputs.options import HINTS, Options, OptionSet


@o.taking(OptionSet(HINTS))
def one_dose(
    countries: o.Countries = None,
    vaccine: Annotated[str | None, o.option("9v (default), 4v or 2v.", shown="NAME")] = None,
    coverage: Annotated[float | None, o.typed(Share(), "0.8 (default) or 0.4.")] = None,
    start: Annotated[int | None, o.option("First year of vaccination (2021).", shown="YEAR")] = None,
    horizon: Annotated[int | None, o.option("Last year counted (2210, or the last in --falls).", shown="YEAR")] = None,
    discount: o.Discount = None,
    falls: Annotated[
        Path | None, o.option("Your model's falls by year and age, as CSV or Excel.", shown="FILE")
    ] = None,
    *,
    options: Options,
    compare: o.Compare = False,
    csv: o.Csv = False,
) -> None:
    """One dose or two? Prem et al. 2023.

    For the world and its income groups, or for the countries named.
    """
    asked = {"vaccine": vaccine, "coverage": coverage, "start": start, "horizon": horizon, "discount": discount}
    asked = {name: value for name, value in asked.items() if value is not None}
    if compare and (asked or countries or falls):
        raise InputError("--compare covers the paper's own scenarios, so give it by itself.")
    if options and falls is None:
        raise InputError("--column, --unit and --where say how to read a table, so they need --falls.")
    if compare:
        from hpvkit.studies.one_dose.validation import comparisons

        print_comparisons(comparisons(), csv=csv)
    elif falls is not None:
        _extrapolate(falls, countries, asked, options, csv)
    else:
        _scenarios(countries, asked, csv)


def _places(names: list[str]) -> list[Any]:
    from hpvkit.studies.one_dose.world import study_place

    return list({place.code: place for place in map(study_place, o.whole_names(names))}.values())


def _name_fallbacks(places: list[Any]) -> None:
    for place in places:
        if place.fallbacks:
            remark(f"Fallbacks for {place.name}: {listed([name.replace('_', ' ') for name in place.fallbacks])}.")


def _basis(question: Any, horizon: int) -> str:
    rate = f"all discounted at {percent(question.discount, 3)} a year" if question.discount else "not discounted"
    return f"{question.vaccine} at age 10 in {question.vaccination.period}, counted to {horizon}; {rate}."


def _scenarios(countries: list[str] | None, asked: dict[str, Any], csv: bool) -> None:
    from hpvkit.inputs.world import world
    from hpvkit.studies.one_dose import analysis, summaries

    question = analysis.Question(**asked)
    if countries:
        places = _places(countries)
        totals = analysis.in_places(places, question)
        _name_fallbacks(places)
        currencies = {place.code: place.costs.currency for place in places}
    else:
        currencies = dict.fromkeys(analysis.GROUPS, "2017 US$")
        try:
            world()
            totals = analysis.by_income(question)
        except DataError as error:
            if not summaries.is_stored(question):
                raise
            remark(f"These are stored results. {error}")
            totals = summaries.totals(question)
    table = analysis.spread(analysis.measures(totals)).reset_index()
    table = table.rename(columns={"cases_averted_low": "low", "cases_averted_high": "high"})
    table["currency"] = table["group"].map(currencies)
    headers = {"scenario": "Scenario", "group": "Group", "cases_averted": "Cases averted", "low": "Low", "high": "High"}
    headers |= {"share_of_cases": "% of two doses", "second_dose_nnv": "2nd dose: NNV"}
    headers |= {"second_dose_price_lower": "2nd dose: price", **({"currency": "Currency"} if countries else {})}
    who = "Every woman born by 2110 counts" if countries else f"Women born in {question.first_born}-2110 count"
    note = (
        f"{percent(question.coverage)} coverage of {_basis(question, question.horizon)} {who}.\n"
        "Medians of ten settings; low and high are their 10th and 90th percentiles. NNV is girls for each further\n"
        f"cancer averted. Price is the threshold cost{'' if countries else ' in 2017 US$'}, with delivery, "
        "at the lower threshold. --csv has more."
    )
    if not csv:
        counts = table[["cases_averted", "low", "high"]].map(lambda count: float(f"{count:.4g}"))
        table = table.assign(**counts, share_of_cases=100 * table["share_of_cases"])
    print_table(table, headers, csv=csv, note=note)


def _extrapolate(file: Path, countries: list[str] | None, asked: dict[str, Any], hints: Options, csv: bool) -> None:
    from hpvkit.studies.one_dose.analysis import Question
    from hpvkit.studies.one_dose.extrapolation import extrapolate

    # Here coverage only counts the girls, so any will do.
    question = Question(**{name: value for name, value in asked.items() if name != "coverage"})
    girls = replace(question.vaccination, coverage=asked.get("coverage", question.coverage))
    places = _places(countries) if countries else None
    table = extrapolate(
        file, girls, countries=places, horizon=asked.get("horizon"), discount=question.discount, **hints
    )
    _name_fallbacks(places or [])
    headers = {"country": "Code", "name": "Country", "cases_averted": "Cases averted"}
    headers |= {"deaths_averted": "Deaths averted", "dalys_averted": "DALYs averted"}
    note = (
        f"Your falls, as those of {_basis(question, table.attrs['horizon'])}\n"
        f"In all: {number(table['cases_averted'].sum(), 4)} cases averted, in every cohort up to the last vaccinated."
    )
    print_table(table.drop(columns="doses"), headers, csv=csv, note=note)
