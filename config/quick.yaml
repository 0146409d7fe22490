# Every exhibit in minutes. Most claims need more repetitions than this has.
run: quick

simulation:
  settings: [100/100, 100/200, 250/200, 400/200]
  repetitions: 20
  bolasso_resamples: 32
  overrides:
    - {method: bolasso, repetitions: 5}
    - {method: bsolar-solarpy, repetitions: 5}
ablation: {settings: [400/200], repetitions: 10}
example1: {repetitions: 20}
example2: {sizes: [50, 200, 500], repetitions: 20}
example3: {more_omegas: [0, 0.6], repetitions: 20}
theory: {sizes: [50, 200, 800], repetitions: 10}
variants: {repetitions: 10}

stress:
  correlations: [0.35]
  snr: {count: 4}
  patterns: [leading]
  paper_settings: [100/100]
  repetitions: 2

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
  sydney: {download: false}
