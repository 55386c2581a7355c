"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country.inputs import section as _inputs
from hpvkit.reports.country.inputs import your_inputs as your_inputs
from hpvkit.reports.country.record import section as _record
from hpvkit.reports.sections import shown

inputs = shown(_inputs)
record = shown(_record)
