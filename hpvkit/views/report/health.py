"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country.burden_today import section as _burden
from hpvkit.reports.country.over_time import section as _over_time
from hpvkit.reports.sections import shown

burden = shown(_burden)
over_time = shown(_over_time)
