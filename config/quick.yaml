# Every exhibit in minutes, with enough repetitions for verdicts on solar against the lasso, and on Example 3.
run: quick
# Jobs draw the data of the later repetitions themselves, which saves the disk.
saved_repetitions: 40

simulation:
  repetitions: 3
  bolasso_resamples: 16
  settings: [100/200, 200/150]
  methods: [solar-paper, solar-solarpy, solar-cd, solar-ebic, lasso-exact, lasso-cd, bolasso, bsolar-paper,
            bsolar-solarpy, stability]
  overrides:
    # Solar and the lasso run at both settings, and the other methods briefly at that of Table 2.
    - {method: solar-paper, repetitions: 150}
    - {method: solar-solarpy, repetitions: 150}
    - {method: lasso-exact, repetitions: 150}
    - {method: lasso-cd, repetitions: 40}
    - {method: bolasso, settings: &skipped [200/150], repetitions: 0}
    - {method: bsolar-paper, settings: *skipped, repetitions: 0}
    - {method: bsolar-solarpy, settings: *skipped, repetitions: 0}
    - {method: solar-cd, settings: *skipped, repetitions: 0}
    - {method: solar-ebic, settings: *skipped, repetitions: 0}
    - {method: stability, settings: *skipped, repetitions: 0}
example1: {repetitions: 10}
example2: {sizes: [50, 200, 500], repetitions: 10}
rules: {repetitions: 10}
example3:
  more_omegas: []
  crossing_omegas: []
  overrides: [{method: lasso, repetitions: 200}, {method: lasso-by-size, repetitions: 20}]
theory: {sizes: [50, 200, 800], weak_signals: [0.25], repetitions: 5}
bounds: {sizes: [100], repetitions: 2}
variants: {repetitions: 3}

timing:
  repetitions: 2
  settings: [100/200]
  sides: [20, 30, 40]
  table3_resamples: 1
  amdahl_setting: 20/40
  threshold_setting: 100/200
  resamples: {scikit-learn: 1, kernel: 2}

houses:
  seeds: 2
  folds: 2
  methods: [lasso, solar-paper]
  sydney: {download: false}

# The studies that this project adds run at their smallest.
validation_share: {sizes: [250], shares: [0.2, 0.8], repetitions: 2}
ablation: {settings: [100/100], repetitions: 2}
repairs: {settings: [100/100], repetitions: 2}
sparser_peers: {settings: [100/100], repetitions: 2, methods: [relaxed-lasso, lasso-1se]}
selective: {repetitions: 2}
real_tables: {tables: [gpa1, kielmc], repetitions: 1, methods: [solar-paper, solar-solarpy, lasso-min]}
row_order: {tables: [RailsTrails], repetitions: 2}
sensitivity: {variations: []}

stress:
  shapes: [{n: 100, p: 10, s: 5}]
  correlations: [0.35]
  snr: {count: 3}
  patterns: [leading]
  paper_settings: [100/100]
  repetitions: 2
  methods: [solar-ebic, calibrated, solar, relaxed-lasso]

calibration: {designs: [paper 20/60], repetitions: 2}
peers: {designs: [grid 10/100 5 0.35], methods: [calibrated, solar-ebic], repetitions: 2}
held_out: {tables: [barro], repetitions: 2}
clustered: {repetitions: 2}
logistic: {designs: [paper 8/200], repetitions: 2}
logistic_peers: {designs: [paper 8/200], methods: [calibrated, abess], repetitions: 2, overrides: []}
log_loss: {tables: [birthwt], repetitions: 2}
weighted: {designs: [paper 8/200], repetitions: 2}
outcomes: {designs: [grid 10/100 5 0], outcomes: [negative binomial], repetitions: 2}
outcome_peers: {designs: [grid 10/100 5 0], outcomes: [zero-inflated], methods: [calibrated, makeshift], repetitions: 2}
layouts: {layouts: [offset], repetitions: 2}
plasmodes: {tables: [barro], repetitions: 2}
plasmode_peers: {tables: [gpa1], methods: [procedure], repetitions: 2}
own_outcomes: {tables: [barro], repetitions: 2}
planted: {designs: [full 10/100 5], repetitions: 2}
