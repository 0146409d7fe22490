# The run behind docs/replication: the paper's scale, but for the slowest cells. It downloads nothing.
run: reference

simulation:
  overrides:
    - {method: bolasso, chunk_size: 25}
    - {method: bolasso, settings: [800/400], repetitions: 50, chunk_size: 2}
    - {method: bolasso, settings: [1200/600], repetitions: 20, chunk_size: 2}

timing:
  resamples: {scikit-learn: 1, kernel: 4}

houses:
  sydney: {download: false}
