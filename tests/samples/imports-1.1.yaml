# What the notebooks and the manual of release 1.1 import, and what they use of the modules among those. Never edited.
hpvkit: Distribution InputError MarkovModel Round Screening ScreeningTest Strategy Vaccination acceptability break_even
  budget_impact calibrate cohort_impact compare_strategies country discount_factor elimination_year epidemiology evpi
  evppi expected_loss extrapolate icer icer_table incidence_by_year lifetime_risk load_scenario net_benefit
  number_needed_to_vaccinate plan probabilistic programme_impact read_draws read_strategies simulate_individuals
  simulate_sis standard_population stored_results study threshold_price two_way views who_strategies
hpvkit.analysis.dynamic.designs: design
hpvkit.analysis.scenario: make_scenario scenario_from
hpvkit.inputs: parameters
hpvkit.inputs.options: PLAN REPORT
hpvkit.inputs.parameters: values
hpvkit.interventions: TEST_NAMES
hpvkit.publish.batch: write_batch
hpvkit.publish.spreadsheet: write_workbook
hpvkit.reports.country: answer budget burden_today elimination frame herd inputs one_dose over_time record screening
  sensitivity strategies threshold_price thresholds today uncertainty
hpvkit.reports.country.answer: verdict
hpvkit.reports.country.appraisal: Appraisal
hpvkit.reports.country.inputs: your_inputs
hpvkit.reports.country.over_time: by_year
hpvkit.reports.country.transmission: DynamicAppraisal
hpvkit.reports.explorer.saving: SavingExplorer
hpvkit.reports.frame: checklist papers plans
hpvkit.reports.frame.checklist: items not_covered tables
hpvkit.reports.frame.papers: lao one_dose taiwan
hpvkit.reports.frame.plans: plan
hpvkit.reports.kind: Kind
hpvkit.reports.plan: advice frontier health how_sure inputs needs questions sliders steps today
hpvkit.reports.plan.brief: Brief
hpvkit.reports.sections: Sections Sheet caution once paragraph show show_summary
hpvkit.reports.wording: icer_words programme
hpvkit.studies.lao: Option Study best frontier published sensitivity
hpvkit.studies.lao.published: comparisons printed side_by_side
hpvkit.studies.lao.sensitivity: STORED_DRAWS stored
hpvkit.studies.lao.study: Study
hpvkit.studies.one_dose: summaries validation
hpvkit.studies.one_dose.analysis: Question measures spread
hpvkit.studies.one_dose.scenarios: LABELS ONE_DOSE
hpvkit.studies.one_dose.summaries: decades table totals
hpvkit.studies.one_dose.validation: PUBLISHED budget gaps levers side_by_side
hpvkit.studies.validation: headline predictions suite world_fits
hpvkit.studies.validation.kinds: CATALOGUE KINDS
hpvkit.studies.validation.predictions: stored
hpvkit.studies.validation.suite: STUDIES by_cause summary
hpvkit.studies.validation.world_fits: stored
hpvkit.views: acceptability areas bars by_setting check cloud country_menu heat_map lines live menu money number percent
  plane say setup slider state_diagram table tornado world_map
hpvkit.views.dose_charts: GROUP_NAMES by_setting over_time
hpvkit.views.uploads: SCENARIOS Upload with_warnings
