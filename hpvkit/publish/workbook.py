"""A report's numbers, unrounded, as an Excel workbook."""

import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from hpvkit.files import written_whole
from hpvkit.reports.blocks import Block, Sheet


def write_sheets(path: str | Path, blocks: Iterable[Block]) -> None:
    """Write each `Sheet` among the blocks, with its header in row 1 and its note to the right."""
    workbook = Workbook()
    workbook.remove(workbook.active)
    # A notebook's cell may be run twice, and the later sheet of a name then stands.
    for name, block in {block.name: block for block in blocks if isinstance(block, Sheet)}.items():
        rows = block.rows.reset_index() if any(block.rows.index.names) else block.rows
        sheet = workbook.create_sheet(name)
        for row, values in enumerate([[*rows.columns, None, block.note], *rows.astype(object).to_numpy().tolist()], 1):
            for column, value in enumerate(values, 1):
                _put(sheet.cell(row, column), value)
        for column, (header, values) in enumerate(rows.items(), 1):
            longest = max([len(str(header)), 12, *(len(value) for value in values if isinstance(value, str))])
            sheet.column_dimensions[get_column_letter(column)].width = min(longest + 2, 80)
            sheet.cell(1, column).font = Font(bold=True)
        sheet.freeze_panes = "A2"
    with written_whole(Path(path)) as scratch:
        workbook.save(scratch)


def _put(cell: Any, value: object) -> None:
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        cell.data_type = "s"  # or text that starts with = would be a formula
    elif isinstance(value, float):
        cell.value = value if math.isfinite(value) else None
        cell.number_format = "#,##0" if abs(value) >= 1000 else "0.00" if abs(value) >= 1 else "General"
    else:
        cell.value = value
