"""How sure the answer is."""

import pandas as pd

from hpvkit.checks import listed
from hpvkit.formats import number
from hpvkit.reports.blocks import Blocks, Chart, Paragraph, Sheet, once
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.sensitivity import INPUT_LABELS, multiples
from hpvkit.reports.country.thresholds import main_thresholds, threshold_axis
from hpvkit.reports.wording import chance
from hpvkit.text import Text, sentences
from hpvkit.views.charts import lines

CURVE_POINTS = 57


@once
def acceptability_by_threshold(appraisal: Appraisal) -> pd.DataFrame:
    """The chance of being cost-effective, and the value of perfect information, at each named threshold."""
    named = appraisal.scenario.thresholds
    return appraisal.intervals.at(list(named.values())).set_axis(pd.Index(named, name="basis"))


def acceptability(appraisal: Appraisal) -> pd.DataFrame:
    """The same, at thresholds from nothing to past the highest named one."""
    return appraisal.intervals.at(threshold_axis(appraisal, CURVE_POINTS).to_numpy())


def _intervals(appraisal: Appraisal) -> dict[str, Text]:
    """Each 95% interval in words. The cost for each DALY averted has none if both its ends are the same word."""
    ends = {
        name: [number(end, 2) for end in appraisal.intervals.of(f"{name}_averted")]
        for name in ("cases", "deaths", "dalys")
    }
    if not isinstance((icer := appraisal.intervals.icer)[1], str):
        ends["icer"] = [Text("a saving") if isinstance(end, str) else appraisal.money(end) for end in icer]
    return {name: Text("{low} to {high}").fill(low=low, high=high) for name, (low, high) in ends.items()}


def in_brief(appraisal: Appraisal) -> Text:
    """The intervals and the chance of being cost-effective, for the top of the report."""
    intervals = _intervals(appraisal)
    ranges = Text("The 95% uncertainty intervals run from {cases} cancers, from {deaths} deaths.")
    if "icer" in intervals:
        ranges = Text(
            "The 95% uncertainty intervals run from {cases} cancers, from {deaths} deaths, and from {icer} per DALY "
            "averted."
        )
    likely = chance(acceptability_by_threshold(appraisal)["probability"].iloc[0])
    words = Text("At {threshold}, the chance that the programme is cost-effective is {chance}.")
    return sentences(ranges.fill(**intervals), words.fill(threshold=appraisal.threshold_name, chance=likely))


def cautions(appraisal: Appraisal) -> list[Text]:
    """A warning, if a source's interval was too wide to use."""
    each = Text("{name} (×{low} to ×{high})")
    narrowed = appraisal.what_if.narrowed
    wide = [each.fill(name=name, low=number(low, 2), high=number(high, 2)) for name, (low, high) in narrowed.items()]
    words = Text(
        "The source's interval for {inputs} was narrowed to a factor of {factor} either way, so the answer is less "
        "sure than it looks here."
    )
    return [words.fill(inputs=listed(wide), factor=number(appraisal.what_if.widest))] if wide else []


def section(appraisal: Appraisal) -> Blocks:
    named = acceptability_by_threshold(appraisal)
    yield Paragraph(_psa(appraisal, named["probability"]))
    rows = acceptability(appraisal)
    curve = 100 * rows["probability"].set_axis(threshold_axis(appraisal, CURVE_POINTS))
    likely = named["probability"].iloc[0]
    title = Text("At {threshold}, the chance of being cost-effective is {chance}")
    title = title.fill(threshold=appraisal.threshold_name, chance=chance(likely))
    markers = main_thresholds(appraisal)
    top = 101 + 7 * len(markers)  # room above the curve for each threshold's name
    yield Chart(lines, curve, title=title, y="Chance of being cost-effective (%)", markers=markers, top=top)
    if 0.01 <= likely <= 0.99:  # beyond these the figure rests on a handful of draws
        words = Text(
            "At {threshold}, knowing these inputs exactly before deciding would be worth {evpi}: the expected value "
            "of perfect information (EVPI). No study of them is worth more than that to this programme."
        )
        yield Paragraph(words.fill(threshold=appraisal.threshold_name, evpi=appraisal.money(named["evpi"].iloc[0])))
    ranges = [f"{INPUT_LABELS[name].lower()} {multiples(*ends)}" for name, ends in appraisal.intervals.ranges.items()]
    words = Text(
        "95% intervals drawn from: {ranges}. Those for costs are assumptions. Incidence and mortality move "
        "together, and no draw pushes deaths above cases. Efficacy, coverage, the population, a price that you gave "
        "and the model itself are taken as certain, so the true uncertainty is wider."
    )
    yield Paragraph(sentences(words.fill(ranges=listed(ranges)), *cautions(appraisal)), "small")
    note = sentences(Text("95% uncertainty intervals."), appraisal.mixed_units)
    yield Sheet("Intervals", note, appraisal.intervals.table())
    note = Text("The CEAC (the chance that vaccination is cost-effective) and the EVPI, from the PSA.")
    yield Sheet("Acceptability", sentences(note, appraisal.units), rows)


def _psa(appraisal: Appraisal, probabilities: pd.Series) -> Text:
    method = Text(
        "A probabilistic sensitivity analysis (PSA) draws all the uncertain inputs together, here {draws:,} times."
    ).fill(draws=appraisal.scenario.draws)
    intervals = _intervals(appraisal)
    ranges = Text("In 95% of the draws, the cancers prevented run from {cases}, the DALYs averted from {dalys}.")
    if "icer" in intervals:
        ranges = Text(
            "In 95% of the draws, the cancers prevented run from {cases}, the DALYs averted from {dalys}, and the "
            "cost per DALY averted from {icer}."
        )
    at = Text("{chance} at {threshold}")
    chances = [at.fill(chance=chance(probabilities[name]), threshold=name) for name in main_thresholds(appraisal)]
    ceac = Text(
        "The chance that vaccination is cost-effective is {chances}. The cost-effectiveness acceptability curve "
        "(CEAC) shows that chance at every threshold."
    )
    return sentences(method, ranges.fill(**intervals), ceac.fill(chances=listed(chances)))
