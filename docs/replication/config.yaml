run: reference
simulation:
  overrides:
  - {method: bolasso, chunk_size: 25}
  - method: bolasso
    settings: [800/400]
    repetitions: 50
    chunk_size: 2
  - method: bolasso
    settings: [1200/600]
    repetitions: 20
    chunk_size: 2
  settings: [100/100, 100/150, 100/200, 150/100, 200/150, 250/200, 400/200, 800/400,
    1200/600]
  repetitions: 200
  chunk_size: 100
  methods: [solar-paper, solar-solarpy, solar-cd, solar-ebic, lasso-exact, lasso-cd,
    bolasso, bsolar-paper, bsolar-solarpy, stability]
  bolasso_resamples: 256
timing:
  resamples: {scikit-learn: 1, kernel: 4}
  repetitions: 3
  settings: [100/100, 100/150, 100/200, 150/100, 200/150, 250/200, 400/200, 800/400,
    1200/600]
  sides: [100, 200, 400, 800, 1600]
  amdahl_setting: 1000/100
  threshold_setting: 1200/600
houses:
  sydney: {download: false, file: data/Data2010.csv, url: 'https://raw.githubusercontent.com/isaac2math/solarpy/bee4483a0e6b72e70c8d3f997fe3c43d3cc2f933/application/Data2010.csv',
    blob: 94837378f12359d9b8934a4e019beab54f83ce38}
  seeds: 20
  folds: 5
  methods: [elastic-net, lasso, solar-paper, solar-solarpy, solar-ebic]
  datasets: []
seed: 200715707
ablation:
  settings: [400/200, 1200/600]
  repetitions: 100
  chunk_size: 100
example1: {repetitions: 100, chunk_size: 100}
example2:
  sizes: [50, 100, 200, 500, 1000]
  repetitions: 200
  chunk_size: 100
example3:
  more_omegas: [0, 0.15, 0.4, 0.45, 0.55, 0.6, 0.7]
  repetitions: 200
  chunk_size: 200
theory:
  sizes: [50, 100, 200, 400, 800, 1600]
  weak_signals: [0.1, 0.25, 0.5]
  repetitions: 200
  chunk_size: 50
variants: {repetitions: 200, chunk_size: 200}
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
  chunk_size: 2
  methods: [solar-ebic, solar, bsolar-3, lasso-min, lasso-1se, relaxed-lasso, stability,
    abess, abess-ebic, mcp]
