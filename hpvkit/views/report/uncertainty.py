"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country import uncertainty
from hpvkit.reports.sections import shown

section = shown(uncertainty.section)
