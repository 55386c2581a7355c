"""Kept for the notebooks of releases 1.0 and 1.1."""

from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from hpvkit.publish.workbook import write_sheets
from hpvkit.reports import blocks
from hpvkit.reports.sections import Sheet, sheets_among

STATIC = "answer burden_today over_time thresholds threshold_price one_dose budget sensitivity uncertainty"


def write_workbook(path: str | Path, sheets: Mapping[str, Any]) -> None:
    write_sheets(path, [blocks.Sheet(name, *sheet) for name, sheet in sheets.items()])


def report_sheets(appraisal: Any, options: dict[str, Any], dynamic: Any = None) -> dict[str, Sheet]:
    """The sheets of the first release's sections, all at once."""
    arguments = {name: [appraisal] for name in STATIC.split()}
    arguments |= {name: [dynamic] for name in ("herd", "elimination", "screening") if dynamic}
    arguments |= {"strategies": [appraisal, dynamic], "inputs": [appraisal], "record": [appraisal, options]}
    sections = (import_module(f"hpvkit.reports.country.{name}").section(*given) for name, given in arguments.items())
    return sheets_among(block for section in sections for block in section)
