"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country import elimination, transmission
from hpvkit.reports.country.herd import by_model
from hpvkit.reports.country.screening import compared
from hpvkit.reports.country.strategies import by_transmission


class DynamicAppraisal(transmission.DynamicAppraisal):
    herd = property(by_model)
    incidence = property(elimination.under_targets)
    screening = property(compared)
    strategies = property(by_transmission)
