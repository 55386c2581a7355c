"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country.answer import section
from hpvkit.reports.country.answer import verdict as verdict
from hpvkit.reports.sections import shown

answer = shown(section)
