"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country import one_dose
from hpvkit.reports.sections import shown

section = shown(one_dose.section)
