"""A short scenario file, which names a country and gives only what differs from it.

It is laid over that country's template, so it means just what the same changes to the template would.
"""

from dataclasses import replace

from hpvkit.inputs.own.scenario_file import QUESTION, ScenarioFile
from hpvkit.inputs.own.scenario_interventions import ROUND
from hpvkit.inputs.own.scenario_place import read_amounts
from hpvkit.inputs.own.sheets import UserFile
from hpvkit.inputs.own.template import scenario_text
from hpvkit.inputs.own.yaml_reading import Node, read_document
from hpvkit.inputs.setting import Country

# These are changed key by key. Anything else, such as `burden`, is replaced whole.
SECTIONS = (
    *("the file", "today", "vaccination", "screening", "costs", "vaccine_price", "opportunity_cost"),
    *("hpv", "intervals", "hiv"),
)
# What a key of hers removes from the same section of the country's, since the two could not stand together.
DISPLACES = {
    "years": ("schedule", "goes_on"),
    "schedule": ("years",),
    "ages": ("start_age", "stop_age", "interval"),
    **dict.fromkeys(["start_age", "stop_age", "interval"], ("ages",)),
    "delivery_cost": ("delivery_per_girl",),
}
OF_ONE_TEST = ("triage", "treatment", "self_sampled")


def laid_over(changes: Node, place: Country, line: int) -> Node:
    """The whole document. A fault in what it takes from the country is blamed on `line`."""
    text = scenario_text(ScenarioFile(_in_her_currency(place, changes), {}, {}))
    template = _on_line(read_document(UserFile(changes.path, text.encode())), line)
    facts = {key: node for key, node in template.named().items() if key not in QUESTION}
    return _merged(replace(template, value=facts), changes)


def _in_her_currency(place: Country, changes: Node) -> Country:
    """She gives the main amounts again, and `with_costs` converts the rest."""
    section = changes.keyed().get("costs")
    costs = {key: node for key, node in section.keyed().items() if not node.is_empty} if section else {}
    if not section or "currency" not in costs or (currency := costs["currency"].text()) == place.costs.currency:
        return place
    whole_delivery = {"delivery_per_girl": 0} if "delivery_cost" in costs and place.costs.delivery_per_girl else {}
    with section.blamed():
        return place.with_costs(currency=currency, **whole_delivery | read_amounts(costs, currency))


def _on_line(node: Node, line: int) -> Node:
    value = node.value
    if isinstance(value, dict):
        value = {key: _on_line(inner, line) for key, inner in value.items()}
    elif isinstance(value, list):
        value = [_on_line(inner, line) for inner in value]
    return replace(node, line=line, value=value)


def _merged(theirs: Node, hers: Node) -> Node:
    if theirs.key == "vaccine_price" and isinstance(theirs.value, str) and isinstance(hers.value, dict):
        return replace(hers, value={"other": theirs} | hers.keyed())
    if type(theirs.value) is not type(hers.value):
        return hers
    if theirs.key == "schedule":
        return _with_rounds(theirs, hers)
    if theirs.key in ("prevalence", "on_treatment"):
        first = min(hers.by_year())
        earlier = {year: row for year, row in theirs.named().items() if int(year) < first}
        return replace(hers, value=earlier | hers.named())
    if theirs.key not in SECTIONS or not isinstance(hers.value, dict):
        return hers

    # Unit costs are under names of her own choosing, whose spelling must be kept.
    changed = hers.named() if "hpv_dna" in theirs.named() else hers.keyed()
    changed = {key: node for key, node in changed.items() if node.value is not None}
    displaced = {other for key in changed for other in DISPLACES.get(key, ())}
    if "test" in changed and str(changed["test"].value).lower() != theirs.named()["test"].value:
        displaced |= set(OF_ONE_TEST)
    kept = {key: node for key, node in theirs.named().items() if key not in displaced}
    if "never_screened" in kept and "coverage" in changed:
        kept["never_screened"] = _never_screened(kept, changed["coverage"].share())
    both = {key: _merged(kept[key], node) for key, node in changed.items() if key in kept}
    return replace(hers, value=kept | changed | both)


def _never_screened(theirs: dict[str, Node], coverage: float) -> Node:
    """The share of women who are ever reached moves in step with her coverage."""
    never = theirs["never_screened"]
    before = theirs["coverage"].share()
    reached = (1 - never.share()) * coverage / before if before else coverage
    return replace(never, value=f"{min(max(1 - reached, 0), 0.99):.12f}")


def _with_rounds(theirs: Node, hers: Node) -> Node:
    """Her rounds replace the country's in the years that she gives."""

    def year(row: Node) -> float:
        return row.entries(ROUND, ["year"])["year"].number()

    years = {year(row) for row in hers.items()}
    kept = [row for row in theirs.items() if year(row) not in years]
    return replace(hers, value=sorted(kept + hers.items(), key=year))
