"""How sure the advice is: close rivals, the prices at which it changes, and what is most worth measuring."""

from hpvkit.analysis.planning.choices import GIVEN
from hpvkit.analysis.planning.threshold_analysis import HIGHEST, switching_prices
from hpvkit.reports.blocks import Blocks, Heading, Paragraph, Point, Points, Sheet, Table
from hpvkit.reports.plan.brief import Brief
from hpvkit.reports.wording import chance
from hpvkit.text import Text, sentences


def section(brief: Brief) -> Blocks:
    yield Heading(Text("How sure the advice is"))
    yield from _rivals(brief)
    yield from _prices(brief)
    yield from _worth_measuring(brief)


def _rivals(brief: Brief) -> Blocks:
    rivals = brief.psa.rivals
    close = rivals.loc[rivals["too_close"], "chance_better"]
    count = len(brief.plan.calibration.fits)
    text = Text(
        "The chances allow for {fits} of the model, how long one dose protects, the tests’ accuracy, and costs from "
        "half to double. Against its {rivals} main rivals, the chance that this plan is the very best is {chance}."
    ).fill(
        fits=(Text("{count} fits") if count > 1 else Text("{count} fit")).fill(count=count),
        rivals=len(rivals) - 1,
        chance=chance(rivals.at[brief.best, "chance_best"]),
    )
    these = Text("These changes to it are too close to call:")
    yield Paragraph(sentences(text, Text("No rival is too close to call.") if close.empty else these))
    points = []
    for key, better in close.items():
        text = Text("The chance that this is better is {chance}.")
        if better < GIVEN["close"]["chance"]:
            text = Text("The chance that this is better is {chance}, but it has nearly the same net benefit.")
        points.append(Point(brief.instruction(brief.best, key), text.fill(chance=chance(better))))
    yield Points(points)
    yield Sheet("Rivals", brief.units(), brief.named(rivals))


def _prices(brief: Brief) -> Blocks:
    prices = switching_prices(brief.plan).reset_index(drop=True)
    steady = Text("No lower price changes the advice, nor one up to {times} times as high.").fill(times=HIGHEST)
    points = []
    for row in prices.itertuples():
        ends = [
            (Text("Under {price}, {change}."), row.below, row.best_below),
            (Text("Over {price}, {change}."), row.above, row.best_above),
        ]
        said = [text.fill(price=brief.money(at), change=brief.change(brief.best, to)) for text, at, to in ends if to]
        lead = Text("{purchase}, now {price}.").fill(purchase=row.price, price=brief.money(row.now))
        points.append(Point(lead, sentences(*said) or steady))
    yield Paragraph(Text("The advice changes at these prices, each moved alone:"))
    yield Points(points)
    names = {end: [key and brief.name(key) for key in prices[end]] for end in ("best_below", "best_above")}
    note = Text("Money in {money}; empty where there is none").fill(money=brief.currency)
    yield Sheet("Price flips", note, prices.assign(**names))


def _worth_measuring(brief: Brief) -> Blocks:
    worth = brief.psa.evppi
    if worth.iloc[0]:
        shown = worth[worth > 0].map(lambda value: float(f"{value:.2g}")).rename_axis("Unknown")
        heading = Text("The most that finding out could be worth (EVPPI, {money})").fill(money=brief.currency)
        yield Table(shown.rename(heading), Text("Most worth measuring: “{unknown}”").fill(unknown=worth.index[0]))
    else:
        yield Paragraph(Text("Learning any one of the unknowns would not change the choice among these strategies."))
    note = brief.units(Text("The expected value of perfect information on each"))
    yield Sheet("Worth measuring", note, worth.rename_axis("unknown").to_frame())
