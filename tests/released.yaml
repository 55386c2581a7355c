# What has been released. Add to it with each release; never change or remove what is here.
calls:
  hk.country: name, *, globocan=2020, life_table='un', burden=None, edition=2020, columns=None, units=None, where=None
  hk.countries: '*, edition=2020'
  hk.Vaccination: vaccine='2v', *, age=10, coverage=0.8, efficacy=1.0, year=2026, last_year=None, doses=2,
    catch_up_to=None, schedule=(), cross_protection=False, boys_coverage=0.0, duration=None, mechanism='take',
    goes_on=False, phase_in=1, hiv_doses=None
  hk.Round: '*, year, age_first, age_last, coverage, boys_coverage=None, vaccine=None, doses=None'
  hk.Screening: test='hpv_dna', *, start_age=30, stop_age=65, interval=5, ages=(), coverage=0.7, never_screened=0.0,
    loss_per_visit=0.15, year=None, triage=None, treatment=None, self_sampled=False, phase_in=1, hiv_interval=None
  hk.ScreeningTest: name, *, sensitivity, specificity, visits
  hk.Strategy: vaccination=None, screening=None
  hk.cohort_impact: country, vaccination, *, cohort_size=None, discount=0.0, health_discount=None, by=None
  hk.programme_impact: country, vaccination, *, discount=0.0, health_discount=None, by=None
  hk.budget_impact: country, vaccination
  hk.vimc_burden: country, vaccination, *, vaccinated=True, last_year=None
  hk.calibrate: country, *, screening=None, starts=3, sets=8, seed=0, executor=None
  hk.load_calibration: file, *, country=None
  hk.compare_strategies: calibration, strategies, *, years=100, discount=0.0, health_discount=None, fit=0,
    follow_up=False
  hk.plan: calibration, threshold=None, budget=None, *, strategies=None, prices=None, discount=0.03,
    health_discount=None
  hk.epidemiology: calibration, *, year=2026, fit=0
  hk.incidence_by_year: calibration, strategies, *, years=100, fit=0
  hk.elimination_year: incidence, *, threshold=4
  hk.simulate_individuals: calibration, strategies, *, people=100000, replicates=4, seed=0, network=True, structure=None,
    years=100, discount=0.0, health_discount=None, fit=0
  hk.MarkovModel: states, transitions, *, ages, start=None, bands=None, impossible='refuse'
  hk.who_strategies: vaccine='9v', year=2026, efficacy=1.0, today=None
  hk.simulate_sis: vaccination, *, prevalence, clearance=1.0, activity_ratio=1.0, years=60
  hk.study: name
  hk.stored_results: name
  hk.lifetime_risk: country, birth_year
  hk.standard_population: ''
  hk.extrapolate: falls, vaccination, *, countries=None, horizon=None, discount=0.0, health_discount=None,
    columns=None, units=None, where=None
  hk.icer_table: strategies
  hk.icer: extra_cost, extra_effect
  hk.net_benefit: cost, effect, *, threshold
  hk.threshold_price: impact, threshold
  hk.number_needed_to_vaccinate: impact, outcome='cases'
  hk.discount_factor: years_ahead, rate
  hk.one_way: outcome, base, *, ranges
  hk.two_way: outcome, base, *, values
  hk.break_even: outcome, base, *, parameter, between
  hk.probabilistic: model, distributions, *, draws, seed, executor=None, chunk=1000
  hk.acceptability: draws, thresholds
  hk.expected_loss: draws, thresholds
  hk.evpi: draws, thresholds
  hk.evppi: draws, thresholds, *, parameters
  hk.read_schedule: file, country, *, columns=None, units=None, where=None
  hk.read_strategies: file, *, columns=None, units=None, where=None
  hk.read_draws: file, *, columns=None, units=None, where=None
  hk.save_scenario: file, country=None, *, strategies=None, prices=None, procedures=None, vaccine_prices=None,
    **options
  hk.load_scenario: file, **options
  hk.Distribution.beta: mean, *, sd=None, interval=None
  hk.Distribution.gamma: mean, *, sd=None, interval=None
  hk.Distribution.lognormal: mean, *, sd=None, interval=None
  hk.Distribution.uniform: mean=None, *, sd=None, interval=None, low=None, high=None
  country.demography.women: years
  country.life_tables: birth_years
  country.with_costs: '**changes'
  calibration.table: fit=0
  calibration.varied: times
  calibration.save: file
  markov.trace: ''
  markov.rewards: amounts, *, one_off=None, correction='half-cycle'
  views.acceptability: table, *, title, x, markers=None
  views.areas: table, *, title, y, start=None
  views.bars: table, *, title, y, stacked=True, sideways=False, top=None, start=None
  views.by_setting: values, *, title, x, menu='Show', log=False
  views.check: answer, expected, *, hint, within=0.02, mistakes=None
  views.cloud: draws, *, against, title, x, y, threshold
  views.country_menu: ''
  views.heat_map: table, *, title, x, y, result, form=',.3~r'
  views.lines: table, *, title, y, levels=None, markers=None, dots=None, band=None, log=False, top=None, start=None
  views.live: draw, **controls
  views.menu: label, options, *, value=None
  views.money: value, currency
  views.number: value, digits=3
  views.percent: share, digits=2
  views.plane: table, *, title, x, y, numbered=False
  views.say: markdown
  views.setup: '*, still=False'
  views.slider: label, low, high, *, value, step=1, percent=False
  views.state_diagram: transitions, *, places, title
  views.table: rows, caption='', *, headers=None, digits=3
  views.tornado: table, *, title, x, markers=None, log=False
  views.world_map: values, *, title, legend, breaks, menu

attributes:
  hk: InputError __version__
  country: name code region income_group incidence mortality prevalence debuted vaccine_shares gdp_per_head
    fallbacks costs.currency costs.vaccine_price costs.delivery_cost costs.per_dose costs.delivery_per_girl
    costs.treatment_cost costs.wastage costs.procedures
    edition burden_year today opportunity_cost health_spending costs.vaccine_prices costs.for_vaccine costs.warts_cost
  life_table: survivors expectancy
  calibration: country screening fits warning
  fit: deviance errors multipliers
  markov: states ages years rescaled
  scenario: country vaccination strategies prices rates threshold

flags:
  hpvkit: --version
  hpvkit plan: --all --income-group --region --out --budget --threshold --discount --health-discount --price
    --delivery-cost --treatment-cost --wastage --title --edition --burden --scenario --column --unit --where --csv
    --jobs --scheduler
  hpvkit book: --out
  hpvkit report: --all --income-group --region --out --scenario --burden --schedule --title --vaccine --age
    --coverage --efficacy --doses --years --catch-up-to --cross-protection --price --delivery-cost --treatment-cost
    --wastage --discount --health-discount --threshold --globocan --life-table --draws --seed --dynamic --jobs
    --scheduler --edition --column --unit --where
  hpvkit impact: --all --income-group --region --vaccine --age --coverage --efficacy --doses --years --catch-up-to
    --cross-protection --price --delivery-cost --treatment-cost --wastage --discount --health-discount --globocan
    --life-table --burden --schedule --scenario --csv --vimc --last-year --edition --column --unit --where
  hpvkit icer: --csv --column --unit --where
  hpvkit template: --out --globocan --life-table --burden --schedule --edition --column --unit --where
  hpvkit validate: --csv
  hpvkit results: --jobs --scheduler
  hpvkit data: --countries --csv --edition
  hpvkit notebooks: --dir --solutions
  hpvkit lab: --dir
  hpvkit study taiwan: --scenario --compare --one-way --draws --seed --scheduler --csv
  hpvkit study lao: --as-published --doses --table --compare --draws --seed --scheduler --csv
  hpvkit study one-dose: --vaccine --coverage --start --horizon --discount --falls --compare --csv --column --unit
    --where

columns:
  impact Vientiane --csv: country cases_averted deaths_averted dalys_averted name
  impact Vientiane --vimc with: disease year age country country_name cohort_size cases dalys deaths
  icer strategies.csv --csv: strategy cost effect icer status
  study taiwan --csv: strategy cases deaths warts cost effect
  study taiwan --compare --csv: study check published ours role verdict
  study taiwan --one-way --csv: parameter low high low_result high_result base_result
  study taiwan --draws 2 --csv: draw strategy cost effect rescaled
  study lao --csv: test interval start_age vaccination cancers dalys_averted cost_total icer status
  study lao --draws 1 --csv: draw strategy cost effect
  study one-dose Vientiane --csv: scenario group cases_averted low high

plan_columns: country strategy cost effect icer status best yearly_cost elimination_year vaccine doses test

# Every column of these, in order, as release 1.1 has them.
tables:
  plan: country strategy cost effect icer status best yearly_cost elimination_year vaccine doses test cases_averted
    deaths_averted other_cancers_averted other_cancers_in_men_averted other_deaths_averted warts_averted
    other_cancers_effect warts_effect
  compare_strategies: strategy cost effect cases_averted deaths_averted vaccination_cost screening_cost
    treatment_cost_saved tests false_positives treatments needless_treatments needless_per_cancer_averted warts_averted
    further_tests visits
  epidemiology: age hpv cin23 hiv cases cases_with_hiv women
  programme_impact: girls_vaccinated doses cases_averted deaths_averted yll_averted yld_averted dalys_averted
    treatment_cost_saved vaccination_cost net_cost
  budget_impact: girls_vaccinated doses_given doses_bought vaccine_cost delivery_cost treatment_cost_saved net_cost

plan_sheets: [Advice, Steps, If money is short, Price slopes, Frontier, Thresholds, Strategies, Needs, Over time,
  By disease, 90-70-90, Rivals, Price flips, Worth measuring, Questions, Inputs, Assumptions, Fit, Record]

plan_parameters: country title budget threshold discount health_discount price delivery_cost treatment_cost wastage
  edition burden scenario columns units where spreadsheet

report_parameters: country title vaccine age coverage efficacy doses years catch_up_to cross_protection price
  delivery_cost treatment_cost wastage discount health_discount threshold draws seed dynamic globocan life_table
  burden schedule scenario spreadsheet edition columns units where
