"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country import frame
from hpvkit.reports.frame.checklist import tables as tables
from hpvkit.reports.sections import shown

section = shown(frame.section)
