# Every rule once, as small as it goes. The tests run this; its numbers mean nothing.
run: smoke

simulation:
  settings: [100/200]
  repetitions: 3
  methods: [solar-paper, solar-solarpy, lasso-exact, bolasso, bsolar-paper]
  bolasso_resamples: 4
  overrides: []
ablation: {settings: [60/40], repetitions: 2}
repairs: {settings: [60/40], repetitions: 2}
sparser_peers: {settings: [100/200], repetitions: 2, methods: [lasso-1se]}
example1: {repetitions: 3}
selective: {repetitions: 2}
rules: {repetitions: 2}
example2: {sizes: [50, 200], repetitions: 2}
example3: {more_omegas: [0.6], crossing_omegas: [], repetitions: 2}
theory: {sizes: [50, 200], weak_signals: [0.5], repetitions: 2}
bounds: {sizes: [100], repetitions: 2}
validation_share: {sizes: [250], shares: [0.2, 0.8], repetitions: 2}
variants: {repetitions: 2}
real_tables: {tables: [gpa1], repetitions: 1, methods: [solar-paper, lasso-min]}
row_order: {tables: [RailsTrails], repetitions: 2}
sensitivity: {variations: []}

stress:
  shapes: [{n: 100, p: 10, s: 5}]
  correlations: [0.35]
  snr: {count: 2}
  patterns: [spaced]
  paper_settings: [20/60]
  repetitions: 2
  methods: [solar-ebic, abess]

calibration: {designs: [paper 20/60], repetitions: 2}
peers: {designs: [brca], methods: [calibrated, solar-ebic], repetitions: 2}
held_out: {tables: [barro], repetitions: 2}
clustered: {repetitions: 2}
logistic: {designs: [paper 8/200], repetitions: 2}
logistic_peers: {designs: [paper 8/200], methods: [calibrated], repetitions: 2, overrides: []}
log_loss: {tables: [birthwt], methods: [calibrated], repetitions: 2}
weighted: {designs: [paper 8/200], repetitions: 2}
outcomes: {designs: [grid 10/100 5 0], outcomes: [negative binomial], repetitions: 2}
outcome_peers: {designs: [grid 10/100 5 0], outcomes: [zero-inflated], methods: [calibrated], repetitions: 2}
layouts: {layouts: [offset], repetitions: 1}
plasmodes: {tables: [barro], repetitions: 1}
plasmode_peers: {tables: [gpa1], methods: [procedure], repetitions: 1}
own_outcomes: {tables: [barro], repetitions: 1}
planted: {designs: [full 10/100 5], repetitions: 2}

timing:
  repetitions: 1
  settings: [20/40]
  sides: [20, 30, 40]
  table3_resamples: 1
  amdahl_setting: 20/40
  threshold_setting: 20/40
  resamples: {scikit-learn: 1, kernel: 2}

houses:
  seeds: 2
  folds: 2
  methods: [lasso, solar-ebic]
  sydney: {download: false}
