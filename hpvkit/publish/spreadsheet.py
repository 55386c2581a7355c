"""Kept for the notebooks of releases 1.0 and 1.1."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hpvkit.publish.workbook import write_sheets
from hpvkit.reports.blocks import Sheet


def write_workbook(path: str | Path, sheets: Mapping[str, Any]) -> None:
    write_sheets(path, [Sheet(name, *sheet) for name, sheet in sheets.items()])
