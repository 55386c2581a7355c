"""Show a report's blocks in a notebook, as HTML. Every value is escaped, so users' text stays text."""

from collections.abc import Iterable
from pathlib import Path

from IPython.display import display
from markupsafe import Markup

from hpvkit.publish.workbook import write_sheets
from hpvkit.reports import blocks as b
from hpvkit.views.rendering import script_json, still_figure
from hpvkit.views.tables import Html, table

WIDTHS = {"desk": 640, "phone": 290}  # a wide picture's text is too small to read when it is shrunk
POINT = "<li><b>{lead}</b> {text}</li>"
# For each style of list, the list and an item of it.
LISTS = {
    "points": ('<ul class="points">{}</ul>', POINT),
    "cautions": ('<div class="caution" id="beside"><ul>{}</ul></div>', POINT),
    "actions": (
        '<dl class="actions">{}</dl>',
        '<dt>{topic}</dt><dd><b>{lead}</b> <span class="terms">{text}</span></dd>',
    ),
    "steps": ('<ol class="steps">{}</ol>', '<li class="{state}"><b>{lead}.</b> <span class="terms">{text}</span></li>'),
    "figures": ('<div class="figures">{}</div>', "<div><b>{lead}</b>{text}</div>"),
}


class Document:
    """A report as its notebook builds it."""

    def __init__(self) -> None:
        self.blocks: list[b.Block] = []

    def add(self, blocks: Iterable[b.Block]) -> None:
        """Show a section's blocks, and keep them for the other writers."""
        for block in blocks:
            self.blocks.append(block)
            if isinstance(block, b.Chart) and not block.height:  # `views.setup` has said whether it is live or still
                display(block.draw(block.data, **block.options))
            elif markup := html(block):
                display(Html(markup))

    def write_workbook(self, path: str | Path) -> None:
        write_sheets(path, self.blocks)


def html(block: b.Block) -> Markup:
    """One block. A sheet has no place on the page, so it gives nothing."""
    match block:
        case b.Heading(text, level):
            return Markup("<h{0}>{1}</h{0}>").format(level, text)
        case b.Paragraph(text, style):
            return Markup('<p class="{}">{}</p>').format(style, text)
        case b.Caution(lead, text):
            return Markup('<p class="caution"><b>{}</b> {}</p>').format(lead, text)
        case b.Points(points, style) if points:
            whole, item = map(Markup, LISTS[style])
            items = [item.format(**vars(point), state="taken" if point.taken else "beyond") for point in points]
            return whole.format(Markup().join(items))
        case b.Table(rows, caption, headers, digits, wide_names):
            markup = table(rows, caption, headers=headers, digits=digits).markup
            return Markup('<div class="frontier-table">{}</div>').format(markup) if wide_names else markup
        case b.Chart():
            return _pictures(block)
        case b.Folded(title, blocks):
            inside = Markup().join(map(html, blocks))
            return Markup('<details class="record"><summary>{}</summary>{}</details>').format(title, inside)
        case b.Summary(figures):
            return Markup('<script type="application/json" id="hpvkit-summary">{}</script>').format(
                script_json(figures)
            )
        case b.BrowserOnly(markup):
            return markup
    return Markup()


def _pictures(chart: b.Chart) -> Markup:
    spec = chart.draw(chart.data, **chart.options).to_dict(validate=False)
    if not chart.height:
        return still_figure(spec)
    return Markup().join(
        Markup('<div class="{}">{}</div>').format(screen, still_figure(spec | {"width": width, "height": chart.height}))
        for screen, width in WIDTHS.items()
    )
