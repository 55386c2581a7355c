"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country import elimination, herd, screening
from hpvkit.reports.sections import shown

sections = shown(herd.section, elimination.section, screening.section)
