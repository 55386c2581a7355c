# The Taiwan study (Tang et al. 2019). Money is in 2016 NT$.
# `range` is for the one-way analysis and `distribution` for the probabilistic one; both are from Table S7.
# A `fraction` is refused if a user changes it to anything outside 0 to 1.
ages:
  value: [12, 107]
  unit: first and last age, in years
  source: Tang et al. 2019, Supplementary Material 1 and Table S7
oncogenic_incidence:
  value: {15: 0.119, 21: 0.106, 30: 0.069, 40: 0.062, 50: 0.075, 60: 0.078, 66: 0.077}
  unit: probability a year, from each age
  source: Tang et al. 2019, Table S3
other_incidence:
  value: {15: 0.106, 21: 0.094, 30: 0.061, 40: 0.055, 50: 0.067, 60: 0.069, 66: 0.067}
  unit: probability a year, from each age
  source: Tang et al. 2019, Table S3
mortality:
  value: {0: 0.000373, 15: 0.000196, 20: 0.000255, 25: 0.000331, 30: 0.000513, 35: 0.000768, 40: 0.001083,
          45: 0.001647, 50: 0.002538, 55: 0.003649, 60: 0.005369, 65: 0.009011, 70: 0.015861, 75: 0.027807,
          80: 0.048096, 85: 0.135135}
  unit: probability a year, from each age
  source: Tang et al. 2019, Table S4
mortality_multiple:
  value: 1
  unit: multiple of the life table
  source: Tang et al. 2019, Table S4
incidence_multiple:
  value: 1
  unit: multiple of oncogenic incidence
  source: Tang et al. 2019, Table S7
  range: [0.8, 1.2]
  distribution: {kind: uniform, low: 0.8, high: 1.2}
oncogenic_to_cin1:
  value: 0.079
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: beta, sd: 0.009}
other_to_cin1:
  value: 0.036
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: beta, sd: 0.005}
cin1_to_cin23:
  value: 0.091
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: beta, sd: 0.021}
cin23_to_persistent:
  value: 0.114
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: beta, sd: 0.01175}
persistent_to_cancer:
  value: 0.036
  unit: probability a year at its highest. The study refits it
  fraction: true
  source: Tang et al. 2019, Table S2
progression_ages:
  value: [20, 70]
  unit: ages between which progression to cancer rises from nothing to its highest, in five-year steps
  assumption: the supplement gives the range of this probability, and not its shape
other_to_warts:
  value: 0.029
  unit: probability a year, the highest at any age. The study refits it, as one figure for all ages
  fraction: true
  source: Tang et al. 2019, Table S2
hpv_clears:
  value: 0.516
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: beta, sd: 0.14}
cin1_regresses:
  value: 0.449
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: beta, sd: 0.142}
cin23_regresses:
  value: 0.227
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: beta, sd: 0.058}
cancer_death:
  value: 0.067
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: uniform, low: 0.0536, high: 0.0804}
cancer_cure:
  value: 0.218
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: uniform, low: 0.1744, high: 0.2616}
warts_recur:
  value: 0.29
  unit: probability a year
  fraction: true
  source: Tang et al. 2019, Table S2
  distribution: {kind: uniform, low: 0.232, high: 0.348}
coverage:
  value: 0.89
  unit: share of girls vaccinated
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
protection_years:
  value: 96
  unit: years, which is for life
  source: Tang et al. 2019, Supplementary Material 4
efficacy_as04_cin1:
  value: 0.503
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.402, 0.588]
  distribution: {kind: beta, interval: [0.402, 0.588]}
efficacy_as04_cin23:
  value: 0.649
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.527, 0.742]
  distribution: {kind: beta, interval: [0.527, 0.742]}
efficacy_as04_cancer:
  value: 0.932
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.789, 0.987]
  distribution: {kind: beta, interval: [0.789, 0.987]}
# A beta distribution cannot have a mean of 0, so the probabilistic analysis leaves this one fixed.
efficacy_as04_warts:
  value: 0
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0, 0.509]
efficacy_4v_cin1:
  value: 0.297
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.177, 0.4]
  distribution: {kind: beta, interval: [0.177, 0.4]}
efficacy_4v_cin23:
  value: 0.427
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.237, 0.573]
  distribution: {kind: beta, interval: [0.237, 0.573]}
efficacy_4v_cancer:
  value: 0.43
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.13, 0.632]
  distribution: {kind: beta, interval: [0.13, 0.632]}
efficacy_4v_warts:
  value: 0.828
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.743, 0.888]
  distribution: {kind: beta, interval: [0.743, 0.888]}
efficacy_9v_cin1:
  value: 0.471
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.306, 0.597]
  distribution: {kind: beta, interval: [0.306, 0.597]}
efficacy_9v_cin23:
  value: 0.628
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.348, 0.788]
  distribution: {kind: beta, interval: [0.348, 0.788]}
efficacy_9v_cancer:
  value: 0.796
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.637, 0.956]
  distribution: {kind: beta, interval: [0.637, 0.956]}
efficacy_9v_warts:
  value: 0.946
  unit: share prevented, irrespective of HPV type
  fraction: true
  source: Tang et al. 2019, Table S7
  range: [0.757, 1.0]
  distribution: {kind: beta, interval: [0.757, 1.0]}
nine_valent_expected:
  value: {cin1: [0.43, 0.55], cin23: [0.70, 0.78], cancer: [0.85, 0.91]}
  unit: least and greatest share of lesions due to the vaccine's types
  source: Tang et al. 2019, Table S1
screening_start:
  value: 30
  unit: age in years
  source: Tang et al. 2019, Supplementary Material 4
  range: [25, 35]
screening_end:
  value: 107
  unit: age in years
  source: Tang et al. 2019, Table S7
  range: [70, 107]
screening_interval:
  value: 1
  unit: years
  source: Tang et al. 2019, Supplementary Material 4
  range: [1, 5]
screening_coverage:
  value: 0.276
  unit: share of women screened each time
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
pap_positive:
  value: 0.013
  unit: share of smears
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
sensitivity_cin1:
  value: 0.63
  unit: share of lesions found
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
  range: [0.504, 0.756]
  distribution: {kind: beta, interval: [0.55, 0.71]}
sensitivity_cin23:
  value: 0.819
  unit: share of lesions found
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
  range: [0.655, 0.983]
  distribution: {kind: beta, interval: [0.71, 0.90]}
cin1_treated:
  value: 0
  unit: share of lesions found
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
  range: [0, 0.2]
  distribution: {kind: uniform, low: 0, high: 0.2}
# Draws of the next three are capped at 1, as in the paper.
cin1_success:
  value: 0.9
  unit: share of treatments
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
  range: [0.7, 1.0]
  distribution: {kind: uniform, low: 0.72, high: 1.08}
cin23_treated:
  value: 1
  unit: share of lesions found
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
  range: [0.8, 1.0]
  distribution: {kind: uniform, low: 0.8, high: 1.2}
cin23_success:
  value: 0.9
  unit: share of treatments
  fraction: true
  source: Tang et al. 2019, Supplementary Material 4
  range: [0.7, 1.0]
  distribution: {kind: uniform, low: 0.72, high: 1.08}
price_as04:
  value: 3600
  unit: 2016 NT$ a dose, given
  source: Tang et al. 2019, Table S6
  range: [2880, 4320]
  distribution: {kind: uniform, low: 2880.0, high: 4320.0}
price_4v:
  value: 3600
  unit: 2016 NT$ a dose, given
  source: Tang et al. 2019, Table S6
  range: [2880, 4320]
  distribution: {kind: uniform, low: 2880.0, high: 4320.0}
price_9v:
  value: 5100
  unit: 2016 NT$ a dose, given
  source: Tang et al. 2019, Table S6
  range: [4320, 7200]
  distribution: {kind: uniform, low: 4080.0, high: 6120.0}
cost_negative_pap:
  value: 430
  unit: 2016 NT$ a smear
  source: Tang et al. 2019, Table S6
  range: [344, 516]
  distribution: {kind: uniform, low: 344.0, high: 516.0}
cost_positive_pap:
  value: 2966
  unit: 2016 NT$ a smear
  source: Tang et al. 2019, Table S6
  range: [2373, 3560]
  distribution: {kind: uniform, low: 2372.8, high: 3559.2}
cost_cin1:
  value: 2962
  unit: 2016 NT$ a lesion found
  source: Tang et al. 2019, Table S6
  range: [2369, 3554]
  distribution: {kind: lognormal, sd: 39}
cost_cin1_follow_up:
  value: 1511
  unit: 2016 NT$ a lesion treated
  source: Tang et al. 2019, Table S6
cost_cin23:
  value: 11245
  unit: 2016 NT$ a lesion found
  source: Tang et al. 2019, Table S6
  range: [8996, 13493]
  distribution: {kind: lognormal, sd: 226}
cost_cin23_follow_up:
  value: 2266
  unit: 2016 NT$ a lesion treated
  source: Tang et al. 2019, Table S6
cost_warts:
  value: 6170
  unit: 2016 NT$ a year with warts
  source: Tang et al. 2019, Table S6
  range: [4936, 7405]
  distribution: {kind: lognormal, sd: 139}
# The SD is the paper's 5,686 in 594,130 over five years, as a share of one year's cost.
cost_cancer:
  value: 160009
  unit: 2016 NT$ a year with cancer
  source: Tang et al. 2019, Table S6
  range: [128007, 192010]
  distribution: {kind: lognormal, sd: 1531}
loss_warts:
  value: 0.0396
  unit: QALYs a year with warts
  source: Tang et al. 2019, Table S7
  range: [0.0317, 0.0476]
  distribution: {kind: uniform, low: 0.03168, high: 0.04752}
loss_cin1:
  value: 0.0766
  unit: QALYs a lesion found
  source: Tang et al. 2019, Table S7
  range: [0.0613, 0.0919]
  distribution: {kind: uniform, low: 0.06128, high: 0.09192}
loss_cin23:
  value: 0.023
  unit: QALYs a lesion found
  source: Tang et al. 2019, Table S7
  range: [0.0184, 0.0277]
  distribution: {kind: uniform, low: 0.0184, high: 0.0276}
loss_cancer:
  value: 0.383
  unit: QALYs a year with cancer
  source: Tang et al. 2019, Table S7
  range: [0.3064, 0.4596]
  distribution: {kind: uniform, low: 0.3064, high: 0.4596}
loss_cured:
  value: 0.1035
  unit: QALYs a year after cure
  source: Tang et al. 2019, Table S7
  range: [0.0828, 0.1242]
  distribution: {kind: uniform, low: 0.0828, high: 0.1242}
discount:
  value: 0.03
  unit: a year, for costs
  source: Tang et al. 2019, Table S7
  range: [0, 0.05]
health_discount:
  value: 0.03
  unit: a year, for health
  source: Tang et al. 2019, Table S7
  range: [0, 0.03]
threshold:
  value: 700000
  unit: 2016 NT$ a QALY
  assumption: a round figure to show net benefit at; the supplement states no threshold
