"""The page that compares the reports in a folder, and its CSV."""

import math
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pandas as pd
from markupsafe import Markup

from hpvkit import __version__
from hpvkit.files import written_whole
from hpvkit.formats import csv_text
from hpvkit.publish.pages import page
from hpvkit.publish.report import check_not_in_use, saved
from hpvkit.reports.kind import Column, Index, Kind

PAGE = "index.html"
TABLE = "summary.csv"
FAR_END = 1e300  # sorts as infinity would, and can still be subtracted
SORTING = Markup("""<script>
document.querySelectorAll("thead th").forEach((head, column, heads) => head.addEventListener("click", () => {
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1, body = document.querySelector("tbody");
  heads.forEach(other => other.removeAttribute("aria-sort"));
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const key = row => row.cells[column].dataset.key ?? row.cells[column].textContent;
  const order = head.matches(".figure") ? (a, b) => a - b : (a, b) => a.localeCompare(b);
  const blanksLast = (a, b) => (a === "") - (b === "") || sign * order(a, b);
  body.append(...[...body.rows].sort((a, b) => blanksLast(key(a), key(b))));
}));
</script>""")


def write(kind: Kind, out: Path, digest: str, failed: Mapping[str, Exception], *, skip: Collection[Path] = ()) -> None:
    """Write the page and the CSV. `digest` is this batch's inputs; `skip` names old reports whose new one failed."""
    found = {path.name: saved(path) for path in sorted(out.glob("*.html")) if path not in skip}
    records = [
        {**item.summary, "report": name, "other_inputs": not item.fingerprint.startswith(digest)}
        for name, item in found.items()
        if item and item.noun == kind.noun
    ]
    # A report made by another version may lack a figure.
    names = [name for record in records for name in record]
    names += ["country", "name", *kind.index.columns, "report", "other_inputs"]
    rows = pd.DataFrame(records, columns=list(dict.fromkeys(names)))
    body = Markup("<h1>{}</h1>").format(kind.index.title) + _failures(kind.noun, failed)
    if records:
        body += _introduction(kind, rows) + _chart(kind.index, rows) + _table(kind, rows) + SORTING
    check_not_in_use(out / PAGE, out / TABLE)
    with written_whole(out / PAGE) as html, written_whole(out / TABLE) as table:
        # Without a byte-order mark, Excel garbles Côte d'Ivoire.
        table.write_text(csv_text(rows), encoding="utf-8-sig", errors="replace", newline="")
        html.write_text(page(body, noun=kind.noun, layout="wide"), encoding="utf-8", errors="replace")


def remove(out: Path) -> None:
    (out / PAGE).unlink(missing_ok=True)
    with suppress(PermissionError):  # opened during the batch, which goes on; `write` says so if it is still open
        (out / TABLE).unlink(missing_ok=True)


def _failures(noun: str, failed: Mapping[str, Exception]) -> Markup:
    if not failed:
        return Markup()
    items = Markup().join(Markup("<li><b>{}</b>: {}</li>").format(name, failed[name]) for name in sorted(failed))
    count = f"One {noun}" if len(failed) == 1 else f"{len(failed)} {noun}s"
    box = Markup('<div class="caution" id="failures"><b>{} could not be made.</b><ul>{}</ul></div>')
    return box.format(count, items)


def _said_once(index: Index, rows: pd.DataFrame) -> dict[str, str]:
    """A sentence for each column that would say the same in every row."""
    return {
        name: column.said_once.format(rows[name].iloc[0])
        for name, column in index.columns.items()
        if column.said_once and rows[name].notna().all() and rows[name].nunique() == 1
    }


def _introduction(kind: Kind, rows: pd.DataFrame) -> Markup:
    words = " ".join([kind.index.introduction, *_said_once(kind.index, rows).values()])
    text = Markup('<p>{0} The unrounded figures are in <a href="{1}">{1}</a>.</p>').format(words, TABLE)
    earlier = (
        f"{kind.noun.capitalize()}s marked † were made earlier, with other options, files or another hpvkit, "
        "so they may not be comparable with the rest."
    )
    cautions = [earlier] * bool(rows["other_inputs"].any()) + kind.index.cautions(rows)
    return text + Markup().join(Markup('<p class="caution">{}</p>').format(caution) for caution in cautions)


def _chart(index: Index, rows: pd.DataFrame) -> Markup:
    """Drawn twice, since a wide picture's text is too small to read on a phone."""
    if len(rows) < 2:
        return Markup()
    from hpvkit.views.rendering import setup, still_figure  # slow to import, and a lone report has no need of it

    setup(still=True)
    charts = {"desk": index.chart(rows, 900), "phone": index.chart(rows, 290)}
    return Markup().join(
        Markup('<div class="{}">{}</div>').format(screen, still_figure(chart.to_dict(validate=False)))
        for screen, chart in charts.items()
        if chart is not None
    )


def _table(kind: Kind, rows: pd.DataFrame) -> Markup:
    shared = _said_once(kind.index, rows)
    columns = {name: column for name, column in kind.index.columns.items() if name not in shared}
    head = Markup('<th scope="col" class="{}"><button>{}</button></th>')
    heads = head.format("words", "Country") + Markup().join(
        head.format("figure" if column.figure else "words", column.heading) for column in columns.values()
    )
    lines = Markup("\n").join(
        _row(row, columns) for row in rows.astype(object).where(rows.notna(), None).to_dict("records")
    )
    return Markup(
        "<p>Choose a country for its {}, or a heading to sort. The table scrolls.</p>"
        '<div class="hpvkit-table index" tabindex="0"><table><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>'
        '<p class="small">{} Made with hpvkit {}.</p>'
    ).format(kind.noun, heads, lines, kind.index.footnote, __version__)


def _row(row: Mapping[str, Any], columns: Mapping[str, Column]) -> Markup:
    link = Markup('<a href="{}">{}</a>').format(quote(row["report"], errors="replace"), row["name"])
    cells = Markup().join(_cell(name, column, row[name]) for name, column in columns.items())
    return Markup('<tr><th scope="row">{}{}</th>{}</tr>').format(link, " †" if row["other_inputs"] else "", cells)


def _cell(name: str, column: Column, value: Any) -> Markup:
    text = "–" if value is None or value == math.inf else column.text(value)
    rank = column.ranks.get(value, value)
    if isinstance(rank, int | float) and not isinstance(rank, bool):
        key: float | str = min(max(rank, -FAR_END), FAR_END)
    else:
        key = "" if value is None or column.figure else text
    return Markup('<td class="{}" data-key="{}">{}</td>').format("figure" if column.figure else name, key, text)
