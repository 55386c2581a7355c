"""The checklists of the three studies, as the kit runs them. They describe our models, not the papers'."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import pandas as pd

from hpvkit.analysis.dynamic.designs import design
from hpvkit.checks import listed
from hpvkit.formats import money, number
from hpvkit.inputs import parameters
from hpvkit.inputs.names import display_name
from hpvkit.reports.frame import entries
from hpvkit.reports.frame.checklist import NOT_MODELLED, NOT_REPORTED, PARTLY, Entry, fill
from hpvkit.reports.frame.entries import each, extended, share
from hpvkit.reports.frame.screening import screening_entries
from hpvkit.studies import taiwan as taiwan_study
from hpvkit.studies.lao.study import GIVEN, OPTIONS, Option, Study
from hpvkit.studies.one_dose import scenarios
from hpvkit.studies.one_dose.analysis import Question
from hpvkit.studies.taiwan.cohort import COURSES, STRATEGIES

VALIDATED = Entry("The base case is compared with the paper's results, not with observations.", PARTLY)
NOT_SHOWN = Entry("The model counts them, but the results do not show them.", NOT_REPORTED)
TAIWAN_MONEY = "2016 NT$"
ENDPOINTS = {"cin1": "CIN1", "cin23": "CIN2/3", "cancer": "cancer", "warts": "warts"}


def taiwan(**changes: float) -> pd.DataFrame:
    """The Taiwan study, with any changes to its base case."""
    p = taiwan_study.base_case(**changes)
    results = taiwan_study.results(**changes)
    first, last = parameters.values("taiwan")["ages"]
    vaccines = {"as04": "AS04", "4v": "4-valent", "9v": "9-valent"}
    lasting = "for life" if first + p["protection_years"] > last else f"for {number(p['protection_years'])} years"

    def cost(name: str) -> str:
        return money(p[name], TAIWAN_MONEY)

    def fall(outcome: str) -> Entry:
        averted = 1e5 * (results.loc["screening", outcome] - results[outcome].drop("screening"))
        counts = each(f"{STRATEGIES[name]}: {number(count)}" for name, count in averted.items())
        return Entry(f"Per 100,000 girls, over life and not by age. {counts}", PARTLY)

    efficacies = (
        f"{name}: " + ", ".join(f"{label} {share(p[f'efficacy_{vaccine}_{end}'])}" for end, label in ENDPOINTS.items())
        for vaccine, name in vaccines.items()
    )
    losses = {label: p[f"loss_{end}"] for end, label in (ENDPOINTS | {"cured": "after cure"}).items()}
    filled = {
        "population": Entry(f"Girls aged {first}, who are screened later as women are today."),
        "behaviour": Entry("Infection has a fixed probability at each age, so there is no herd effect.", NOT_MODELLED),
        "horizon": Entry(
            f"One cohort, from {first} to {last}. {entries.discounting(p['discount'], p['health_discount'])}"
        ),
        "quality_of_life": Entry(f"QALYs lost a year, or for each lesion found ({entries.named(losses)})."),
        "calibration": Entry(
            "Two yearly probabilities are fitted to the paper's cancers and warts under screening alone. "
            f"As run: to cancer, at most {share(p['persistent_to_cancer'])}; to warts, {share(p['other_to_warts'])}."
        ),
        "validation": VALIDATED,
        "costs": Entry(
            f"Medical costs in {TAIWAN_MONEY}: a negative smear {cost('cost_negative_pap')}, "
            f"a CIN1 {cost('cost_cin1')}, a CIN2/3 {cost('cost_cin23')}, "
            f"a year of warts {cost('cost_warts')} and of cancer {cost('cost_cancer')}."
        ),
        "uptake": Entry(f"{share(p['coverage'])} of girls get a whole course, and no boys."),
        "efficacy": Entry(f"Against all HPV types together. {each(efficacies)}"),
        "cross_protection": Entry("It is part of those efficacies, and cannot be told apart.", PARTLY),
        "duration": Entry(each([lasting])),
        "vaccine_costs": Entry(
            f"A dose, given. {each(f'{name} ' + cost(f'price_{v}') for v, name in vaccines.items())}"
        ),
        "burden": Entry(
            f"With screening alone, {number(1e5 * results.loc['screening', 'cases'])} cancers in the lives of 100,000 "
            "girls. Oncogenic types are one group."
        ),
        "immunity": Entry("A woman who clears an infection is as open to the next.", NOT_MODELLED),
        "infections": extended(fall("warts"), "These are warts."),
        "lesions": extended(fall("cin23_detected"), "These are CIN2/3 found by screening."),
        "cancers": fall("cases"),
        "attendance": Entry(
            f"{share(p['screening_coverage'])} of women in each round, from {number(p['screening_start'])} to "
            f"{number(p['screening_end'])}, {entries.every([p['screening_interval']])}. Rounds are independent."
        ),
        "accuracy": Entry(
            f"A smear finds {share(p['sensitivity_cin1'])} of CIN1 and {share(p['sensitivity_cin23'])} of CIN2/3. "
            f"In place of a specificity, {share(p['pap_positive'])} of smears are costed as positive."
        ),
        "triage": Entry(f"A positive smear costs {cost('cost_positive_pap')}, and has no further steps.", NOT_MODELLED),
        "diagnosis": Entry("There is no separate colposcopy or biopsy.", NOT_MODELLED),
        "treatment": Entry(
            each(
                f"{share(p[f'{end}_treated'])} of {ENDPOINTS[end]} found is treated, "
                f"with {share(p[f'{end}_success'])} success"
                for end in ("cin1", "cin23")
            )
        ),
        "screening_sources": Entry(f"{parameters.entries('taiwan')['screening_coverage']['source']}."),
        "by_dose": Entry(
            f"{each(f'{vaccines[vaccine]} in {doses} doses' for vaccine, doses in COURSES)} Each protects {lasting}, "
            "and a third dose adds nothing."
        ),
        "timing": entries.NO_TIMING,
        "threshold_price": Entry("The study's results are ICERs at given prices.", NOT_REPORTED),
    }
    return fill(filled, screening=True, schedules=True)


def lao(study: Study, options: Iterable[Option] = OPTIONS) -> pd.DataFrame:
    """The Lao study. Some of the `options` must vaccinate, and some screen."""
    strategies = [study.strategy(option) for option in options]
    model = study.model.parameters
    years = study.population.years
    programmes = [strategy.vaccination for strategy in strategies if strategy.vaccination]
    offers = [strategy.screening for strategy in strategies if strategy.screening]
    filled = entries.vaccination(programmes) | entries.setting(study.country, programmes[0])
    filled |= entries.biology(model.design) | screening_entries(offers, model.design, data="screening_lao")
    discounted = entries.discounting(study.discount, study.discount)
    if study.as_published:
        discounted = f"Only the costs of screening and cancer are discounted, at {share(study.discount)} a year."
    today, vaccinated = (study.totals(Option(vaccination=given))["undiscounted_cancers"] for given in (False, True))
    filled |= {
        "population": extended(filled["population"], "Screening is for women, at the ages given below."),
        "horizon": Entry(f"Everyone in {study.country.name}, from {years[0]} to {years[-1]}. {discounted}"),
        "calibration": Entry(
            f"{entries.fitted(model.design)}, fitted to incidence and mortality by age "
            "and to the share of types 16 and 18."
        ),
        "validation": extended(VALIDATED, "Its Table 12 guided our reading of its methods; Tables 13 to 16 did not."),
        "attendance": extended(
            filled["attendance"], f"Today, cytology reaches {share(GIVEN['screening_today']['coverage'])}."
        ),
        "infections": NOT_SHOWN,
        "cancers": Entry(
            f"Vaccination alone averts {number(today - vaccinated)} of {number(today)} cancers per 1,000 women. "
            "Every strategy has its own count, not by age.",
            PARTLY,
        ),
    }
    return fill(filled, older=entries.reaches_older(programmes), screening=True)


def one_dose(question: Question) -> pd.DataFrame:
    """The one-dose study."""
    given = scenarios.GIVEN
    general = design("general")
    programmes = [
        replace(scenarios.programme(name, question.coverage, question.vaccine), year=question.start)
        for name in scenarios.SCHEDULES
    ]
    filled = entries.vaccination(programmes) | entries.biology(general)
    kinds = Counter(setting["kind"] for setting in given["settings"])
    by_kind = ", ".join(f"{count} {kind}" for kind, count in kinds.items())
    screened = listed([display_name(code) for code in given["screening"]])
    filled |= {
        "horizon": Entry(
            f"Women born from {question.first_born} up to the last cohort vaccinated, followed to {question.horizon}. "
            f"{entries.discounting(question.discount, question.discount)}"
        ),
        "quality_of_life": entries.quality_of_life(),
        "calibration": Entry(
            f"{len(given['settings'])} settings ({by_kind}), with "
            f"{sum(setting['sets'] for setting in given['settings'])} parameter sets in all. Each has "
            f"{entries.fitted(general)}, fitted to GLOBOCAN {scenarios.GLOBOCAN}, to type shares, and to "
            f"regional prevalence. Screening is assumed in {screened}. The countries' own partner rates were not used."
        ),
        "validation": VALIDATED,
        "costs": Entry("Each country's cost of treating a cancer, in 2017 US$."),
        "efficacy": extended(filled["efficacy"], 'The hybrid settings use "degree" for partial protection.'),
        "vaccine_costs": Entry("No price is assumed: the threshold cost covers a dose and its delivery.", NOT_MODELLED),
        "burden": Entry(
            f"Each country's rates by age in GLOBOCAN {scenarios.GLOBOCAN}, times its share of cancers due to types "
            f"{listed(scenarios.VACCINES[question.modelled_vaccine])}."
        ),
        "infections": NOT_SHOWN,
        "cancers": Entry("Cervical cancers averted, by income group and decade, not by age.", PARTLY),
        "threshold_price": Entry("Of the first dose and the second, by income group, at two thresholds."),
    }
    return fill(filled, older=entries.reaches_older(programmes), schedules=True)
