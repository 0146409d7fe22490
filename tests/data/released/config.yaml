run: quick
simulation:
  repetitions: 15
  bolasso_resamples: 32
  overrides:
  - {method: bolasso, repetitions: 5}
  - {method: bsolar-solarpy, repetitions: 5}
  - method: solar-solarpy
    settings: &id001 [800/400, 1200/600]
    repetitions: 5
  - method: lasso-exact
    settings: *id001
    repetitions: 5
  - {method: lasso-cd, repetitions: 10}
  - method: lasso-cd
    settings: *id001
    repetitions: 3
  - method: bolasso
    settings: &id002 [100/150, 150/100, 200/150, 250/200, 400/200, 800/400, 1200/600]
    repetitions: 0
  - method: bsolar-paper
    settings: *id002
    repetitions: 0
  - method: bsolar-solarpy
    settings: *id002
    repetitions: 0
  - method: solar-cd
    settings: *id002
    repetitions: 0
  - method: solar-ebic
    settings: *id002
    repetitions: 0
  - method: stability
    settings: *id002
    repetitions: 0
  settings: [100/100, 100/150, 100/200, 150/100, 200/150, 250/200, 400/200, 800/400,
    1200/600]
  chunk_size: 100
  methods: [solar-paper, solar-solarpy, solar-cd, solar-ebic, lasso-exact, lasso-cd,
    bolasso, bsolar-paper, bsolar-solarpy, stability]
ablation:
  settings: [400/200]
  repetitions: 10
  chunk_size: 100
example1: {repetitions: 15, chunk_size: 100}
example2:
  sizes: [50, 200, 500]
  repetitions: 15
  chunk_size: 100
example3:
  more_omegas: [0, 0.6]
  repetitions: 15
  chunk_size: 200
theory:
  sizes: [50, 200, 800]
  repetitions: 10
  weak_signals: [0.1, 0.25, 0.5]
  chunk_size: 50
variants: {repetitions: 10, chunk_size: 200}
stress:
  correlations: [0.35]
  snr: {count: 4, low: 0.05, high: 6}
  patterns: [leading]
  paper_settings: [100/100]
  repetitions: 2
  shapes:
  - {n: 100, p: 10, s: 5}
  - {n: 500, p: 100, s: 5}
  - {n: 50, p: 1000, s: 5}
  - {n: 100, p: 1000, s: 10}
  chunk_size: 2
  methods: [solar-ebic, solar, bsolar-3, lasso-min, lasso-1se, relaxed-lasso, stability,
    abess, abess-ebic, mcp]
timing:
  repetitions: 2
  settings: [100/100, 100/200, 250/200]
  sides: [50, 100, 200]
  amdahl_setting: 200/50
  threshold_setting: 400/200
  resamples: {scikit-learn: 1, kernel: 4}
houses:
  seeds: 3
  folds: 2
  sydney: {download: false, file: data/Data2010.csv, url: 'https://raw.githubusercontent.com/isaac2math/solarpy/bee4483a0e6b72e70c8d3f997fe3c43d3cc2f933/application/Data2010.csv',
    blob: 94837378f12359d9b8934a4e019beab54f83ce38}
  methods: [elastic-net, lasso, solar-paper, solar-solarpy, solar-ebic]
  datasets: []
seed: 200715707
