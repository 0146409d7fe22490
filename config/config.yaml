run: full
seed: 200715707

simulation:
  settings: [100/100, 100/150, 100/200, 150/100, 200/150, 250/200, 400/200, 800/400, 1200/600]
  repetitions: 200
  chunk_size: 100
  methods: [bolasso, lasso-cd, lasso-exact]
  bolasso_resamples: 256
  overrides: []
