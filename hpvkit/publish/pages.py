"""Self-contained HTML pages."""

import re
from pathlib import Path
from typing import Any

from markupsafe import Markup

PAGE = Markup(
    """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="hpvkit-inputs" content="{fingerprint}"><meta name="hpvkit-kind" content="{noun}">
<link rel="icon" href="data:,">
<title>{title}</title><style>{style}</style></head>
<body class="{layout}"><main>{body}</main></body></html>
"""
)


def style() -> str:
    return Path(__file__).with_name("page.css").read_text(encoding="utf-8")


def page(body: Markup, *, noun: str, fingerprint: str = "", layout: str = "") -> str:
    """Wrap a body, whose first heading is the title, in a page that needs no other file."""
    heading = re.search(r"<h1>(.*?)</h1>", body, re.DOTALL)
    title = Markup(heading[1] if heading else "")
    css = Markup(style())
    return str(PAGE.format(title=title, style=css, body=body, noun=noun, fingerprint=fingerprint, layout=layout))


def kind_of(html: str) -> str | None:
    """The noun of the kind of report that a page belongs to, or None if the kit did not write it."""
    named = re.search(r'<meta name="hpvkit-kind" content="(.*?)">', html)
    first_release = "report" if 'name="hpvkit-inputs"' in html else None  # which had only one kind
    return named[1] if named else first_release


def notebook_body(notebook: Any) -> Markup:
    """The prose and HTML outputs of an executed notebook, without its code."""
    from markdown_it import MarkdownIt

    markdown = MarkdownIt()
    parts = []
    for cell in notebook.cells:
        if "remove-cell" in cell.metadata.get("tags", []):
            continue
        if cell.cell_type == "markdown":
            parts.append(markdown.render(cell.source))
        parts += [output.get("data", {}).get("text/html", "") for output in cell.get("outputs", [])]
    return Markup("\n".join(parts))
