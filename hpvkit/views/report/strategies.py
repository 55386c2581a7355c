"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country import strategies
from hpvkit.reports.sections import shown

section = shown(strategies.section)
