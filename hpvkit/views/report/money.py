"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country import budget as _budget
from hpvkit.reports.country import sensitivity as _sensitivity
from hpvkit.reports.country import threshold_price, thresholds
from hpvkit.reports.sections import shown

across_thresholds = shown(thresholds.section)
price = shown(threshold_price.section)
budget = shown(_budget.section)
sensitivity = shown(_sensitivity.section)
