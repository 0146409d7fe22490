run: paper
seed: 200715707
from_stored: true
reuse_stored: false
saved_repetitions: null
selectors: []
designs: []
style: {width: 9, font_size: 9, font: sans-serif, greyscale: false}
simulation:
  settings: &id002 [100/100, 100/150, 100/200, 150/100, 200/150, 250/200, 400/200,
    800/400, 1200/600]
  repetitions: 200
  chunk_size: 200
  methods: [solar-paper, solar-solarpy, solar-cd, solar-ebic, calibrated, solar-k10-paper,
    solar-k10-solarpy, lasso-exact, lasso-cd, bolasso, bsolar-paper, bsolar-solarpy,
    bsolar-k3-solarpy, stability]
  bolasso_resamples: 256
  overrides:
  - method: lasso-cd
    settings: &id001 [800/400, 1200/600]
    chunk_size: 50
  - method: bsolar-solarpy
    settings: *id001
    chunk_size: 50
  - {method: bolasso, chunk_size: 50}
  - method: bolasso
    settings: [800/400]
    chunk_size: 10
  - method: bolasso
    settings: [1200/600]
    chunk_size: 4
ablation:
  settings: [400/200, 1200/600]
  repetitions: 100
  chunk_size: 100
repairs:
  settings: *id002
  repetitions: 200
  chunk_size: 100
sparser_peers:
  settings: *id002
  repetitions: 200
  chunk_size: 100
  methods: [mcp, relaxed-lasso, abess, lasso-1se]
example1: {repetitions: 1500, chunk_size: 750}
selective: {repetitions: 400, chunk_size: 100}
example2:
  sizes: [50, 100, 200, 500, 1000]
  repetitions: 800
  chunk_size: 800
rules: {repetitions: 800, chunk_size: 800}
example3:
  more_omegas: [0, 0.15, 0.4, 0.45, 0.55, 0.6, 0.7]
  crossing_omegas: [0.56, 0.57, 0.58, 0.59]
  repetitions: 1500
  chunk_size: 1500
theory:
  sizes: [50, 100, 200, 400, 800, 1600]
  weak_signals: [0.1, 0.25, 0.5]
  repetitions: 200
  chunk_size: 50
bounds:
  sizes: [100, 200, 400, 800, 1600]
  repetitions: 1000
  chunk_size: 500
validation_share:
  sizes: [250, 1000, 4000, 16000]
  shares: [0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95]
  repetitions: 1000
  chunk_size: 1000
variants: {repetitions: 200, chunk_size: 200}
real_tables:
  repetitions: 3
  chunk_size: 3
  tables: [ad_data, ames, Baseball, bdf, bdims, car90, card, check_times, chem_proc_yield,
    deliveries, discrim, epa2021, fertil1, fertil2, fringe, gpa1, grants_test, HELPrct,
    hepatic_injury_qsar, hotel_rates, injury, kielmc, loans_full_schema, meats, mlb1,
    nhefs_complete, opt, pd_speech, permeability_qsar, RailsTrails, sleep75]
row_order:
  repetitions: 20
  chunk_size: 20
  tables: [ames, Sacramento, RailsTrails, hotel_rates, Chicago]
sensitivity:
  variations: [other-k, other-step, other-rows]
  most_repetitions: null
stress:
  shapes:
  - {n: 100, p: 10, s: 5}
  - {n: 500, p: 100, s: 5}
  - {n: 50, p: 1000, s: 5}
  - {n: 100, p: 1000, s: 10}
  correlations: [0, 0.35, 0.7]
  snr: {low: 0.05, high: 6, count: 10}
  patterns: [spaced, leading, falling]
  paper_settings: [100/100, 100/150, 100/200, 150/100, 200/150, 250/200, 400/200]
  repetitions: 10
  chunk_size: 5
  methods: [solar-ebic, solar-ebic-single, calibrated, calibrated-single, solar, bsolar-3,
    lasso-min, lasso-1se, relaxed-lasso, stability, stability-0.6, abess, abess-gic,
    abess-ebic, mcp]
calibration:
  repetitions: 200
  chunk_size: 200
  designs: [grid 10/100 5 0, grid 10/100 5 0.35, grid 10/100 5 0.7, grid 100/500 5
      0, grid 100/500 5 0.35, grid 100/500 5 0.7, grid 1000/50 5 0, grid 1000/50 5
      0.35, grid 1000/50 5 0.7, grid 1000/100 10 0, grid 1000/100 10 0.35, grid 1000/100
      10 0.7, paper 100/100, paper 400/200, equicorrelated 200/150, tissue_gene_expression,
    meats, rockArt, ames, pd_speech, brca, permeability_qsar, attrition, hepatic_injury_qsar,
    cells, grants_test, lending_club, block 2, block 40, block 400, block 1000, full
      28/300 3, full 28/300 10, full 28/300 20, full 28/300 26, full 45/300 30, full
      10/300 5]
peers:
  repetitions: 100
  chunk_size: 100
  designs: [grid 10/100 5 0.35, grid 100/500 5 0.35, grid 1000/50 5 0.35, grid 1000/100
      10 0.35, equicorrelated 200/150, tissue_gene_expression, meats, rockArt, ames,
    pd_speech, brca, permeability_qsar, attrition, hepatic_injury_qsar, cells, grants_test,
    lending_club]
  methods: [calibrated, solar-ebic, abess, abess-gic, stability, stability-0.6, knockoffs,
    susie]
  overrides:
  - {method: knockoffs, repetitions: 25}
held_out:
  repetitions: 5
  chunk_size: 5
  tables: [ames, barro, bdims, bfi, car_prices, CASchools, chem_proc_yield, Chicago,
    College, concrete, Hedonic, Hitters, meats, permeability_qsar, SaratogaHouses,
    wage2]
clustered: {repetitions: 200, chunk_size: 100}
logistic:
  repetitions: 100
  chunk_size: 100
  designs: [grid 10/100 5 0.35, grid 100/500 5 0.35, equicorrelated 200/150, tissue_gene_expression,
    meats, rockArt, brca, permeability_qsar, attrition, hepatic_injury_qsar, cells,
    grants_test, lending_club, full 10/500 5, full 20/500 15]
logistic_peers:
  repetitions: 40
  chunk_size: 40
  designs: [grid 100/500 5 0.35, equicorrelated 200/150, brca, hepatic_injury_qsar,
    cells, lending_club]
  methods: [calibrated, abess, abess-gic, glmnet, susie, ipss]
  overrides:
  - {method: ipss, repetitions: 10}
log_loss:
  repetitions: 2
  chunk_size: 2
  tables: [ad_data, attrition, brca, birthwt, biopsy, cells, credit_data, HMDA, ischemic_stroke,
    mlc_churn, OJ, pd_speech, Pima.te, SwissLabor]
weighted:
  repetitions: 100
  chunk_size: 100
  designs: [grid 100/500 5 0.35, equicorrelated 200/150, brca, permeability_qsar,
    cells, lending_club]
outcomes:
  repetitions: 60
  chunk_size: 60
  designs: [hepatic_injury_qsar, cells, grants_test, lending_club]
  outcomes: [Poisson, negative binomial, zero-inflated, light censoring, heavy censoring,
    few events, five times, log-normal, matched sets]
outcome_peers:
  repetitions: 20
  chunk_size: 20
  designs: [hepatic_injury_qsar, cells, grants_test, lending_club]
  outcomes: [negative binomial, zero-inflated, light censoring, heavy censoring]
  methods: [calibrated, makeshift, abess, glmnet]
layouts:
  repetitions: 100
  chunk_size: 100
  layouts: ['panel 20x50, cluster', 'panel 20x50, strata', 'panel 20x50, both', 'panel
      50x10, cluster', 'panel 50x10, strata', 'panel 50x10, both', 'panel 500x3, cluster',
    'panel 500x3, strata', 'panel 500x3, both', panel of counts, panel without drift,
    matched sets, sorted curve, 'spare zeros, mean 5', 'spare zeros, mean 300', offset,
    successes, overdispersed shares, late entry, start-stop]
plasmodes:
  repetitions: 25
  chunk_size: 25
  tables: [ames, barro, bdims, bfi, car_prices, CASchools, chem_proc_yield, Chicago,
    College, concrete, Hedonic, Hitters, Baseball, bdf, car90, card, check_times,
    deliveries, discrim, epa2021, fertil1, fertil2, fringe, gpa1]
plasmode_peers:
  repetitions: 3
  chunk_size: 3
  tables: [Baseball, bdf, car90, card, check_times, deliveries, discrim, epa2021,
    fertil1, fertil2, fringe, gpa1]
  methods: [procedure, forest-knockoffs, boruta, mgcv]
own_outcomes:
  repetitions: 2
  chunk_size: 2
  tables: [ames, barro, bdims, bfi, car_prices, CASchools, chem_proc_yield, Chicago,
    College, concrete, Hedonic, Hitters, Baseball, bdf, car90, card, check_times,
    deliveries, discrim, epa2021, fertil1, fertil2, fringe, gpa1]
planted:
  repetitions: 60
  chunk_size: 60
  designs: [grid 10/100 5 0.35, grid 100/500 5 0.35, equicorrelated 200/150, full
      28/300 10, brca, attrition, hepatic_injury_qsar, cells, grants_test, lending_club]
timing:
  alone: false
  repetitions: 8
  settings: *id002
  sides: [100, 200, 400, 800, 1600]
  amdahl_setting: 1000/100
  threshold_setting: 1200/600
  resamples: {scikit-learn: 1, kernel: 4}
  table3_resamples: 8
houses:
  seeds: 60
  folds: 5
  methods: [elastic-net, lasso, elastic-net-solarpy, lasso-solarpy, solar-paper, solar-solarpy,
    solar-ebic, calibrated]
  ames: true
  sydney: {file: data/Data2010.csv, download: false, url: 'https://raw.githubusercontent.com/isaac2math/solarpy/bee4483a0e6b72e70c8d3f997fe3c43d3cc2f933/application/Data2010.csv',
    blob: 94837378f12359d9b8934a4e019beab54f83ce38}
  datasets: []
