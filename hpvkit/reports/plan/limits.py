"""What every plan says alike: why a published evaluation may differ from it, and what it leaves out."""

from hpvkit.reports.blocks import Blocks, Heading, Paragraph, Point, Points
from hpvkit.text import NOTHING, Text

DIFFERENCES = {
    Text("The comparison."): Text(
        "Many compare a programme with none. Here each step must beat the next best use of the money, starting from "
        "today. A 9-valent vaccine, a second dose or boys can pass the first test and fail the second."
    ),
    Text("The threshold."): Text(
        "Many use one to three times GDP per head, which is usually far more than health costs elsewhere in the "
        "system. The slider shows the advice at theirs."
    ),
    Text("The price."): Text(
        "Some count only the government’s share of Gavi’s price, and some a list price. Here it is the whole price, "
        "whoever pays."
    ),
    Text("One dose."): Text(
        "Most before 2022 assumed two or three, which makes every use of the vaccine look more expensive."
    ),
}
LIMITS = (
    Text(
        "Costs are the health system’s, and stay level in real terms, as does the threshold. Families’ costs are "
        "left out."
    ),
    Text(
        "The choice rests on discounted costs and DALYs, so the best plan need not avert the most deaths, which are "
        "not discounted."
    ),
    Text(
        "A DALY counts the same whoever loses it. The plan does not weigh fairness, and does not know who is "
        "hardest to reach."
    ),
    Text(
        "Each strategy stays the same for a century. In practice screening can be eased as vaccinated girls grow up, "
        "so make the plan again every few years."
    ),
    Text("It assumes that the vaccine, staff and laboratories are there when they are paid for."),
)


def section() -> Blocks:
    yield Paragraph(
        Text("A published evaluation may disagree too. Before you conclude that either is wrong, check four things.")
    )
    yield Points([Point(lead, text) for lead, text in DIFFERENCES.items()])
    yield Heading(Text("Limits and sources"))
    yield Points([Point(NOTHING, limit) for limit in LIMITS])
