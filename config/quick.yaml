# Every exhibit in minutes. It has too few repetitions for a verdict on any simulated claim.
run: quick

simulation:
  repetitions: 15
  bolasso_resamples: 32
  overrides:
    - {method: bolasso, repetitions: 5}
    - {method: bsolar-solarpy, repetitions: 5}
    # Solar and the lasso run at all nine settings, and the other methods at two.
    - {method: solar-solarpy, settings: &large [800/400, 1200/600], repetitions: 5}
    - {method: lasso-exact, settings: *large, repetitions: 5}
    - {method: lasso-cd, repetitions: 10}
    - {method: lasso-cd, settings: *large, repetitions: 3}
    - method: bolasso
      settings: &skipped [100/150, 150/100, 200/150, 250/200, 400/200, 800/400, 1200/600]
      repetitions: 0
    - {method: bsolar-paper, settings: *skipped, repetitions: 0}
    - {method: bsolar-solarpy, settings: *skipped, repetitions: 0}
    - {method: solar-cd, settings: *skipped, repetitions: 0}
    - {method: solar-ebic, settings: *skipped, repetitions: 0}
    - {method: stability, settings: *skipped, repetitions: 0}
ablation: {settings: [400/200], repetitions: 10}
example1: {repetitions: 15}
example2: {sizes: [50, 200, 500], repetitions: 15}
example3: {more_omegas: [0, 0.6], repetitions: 15}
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
