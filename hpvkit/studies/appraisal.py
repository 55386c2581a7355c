"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.country import answer, appraisal, burden_today, over_time, threshold_price, thresholds, uncertainty
from hpvkit.reports.country.budget import by_year as _budget
from hpvkit.reports.country.sensitivity import one_way_results
from hpvkit.reports.country.strategies import compared


class Appraisal(appraisal.Appraisal):
    acceptability = property(uncertainty.acceptability)
    budget = property(_budget)
    burden_now = property(burden_today.current_burden)
    by_age = property(burden_today.by_age)
    by_threshold = property(thresholds.by_threshold)
    by_vaccine = property(threshold_price.by_vaccine)
    by_year = property(over_time.by_year)
    certainty = property(uncertainty.acceptability_by_threshold)
    sensitivity = property(one_way_results)
    strategies = property(compared)
    summary = property(answer.headlines)
