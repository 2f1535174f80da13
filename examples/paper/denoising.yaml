# Does smoothing the observations rescue ridge regression? The paper averages each row with its two
# neighbours, and reports a forecast time of 1.6 against RAFDA's 3.3, and errors at lead time 1 of
# 9.1 against 3.9. It does not say whether that lead is in model time or in Lyapunov times, so both
# are scored: 1.1 is one Lyapunov time.
#
# The 500 realisations take about three minutes of one core. To shrink it: --set realisations=20
seed: 1
realisations: 500
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
methods:
  lr:
    learner: {type: ridge, beta: 4e-5}
  denoised:
    learner: {type: moving-average, width: 3, learner: {type: ridge, beta: 4e-5}}
  rafda:
    learner: {type: rafda, members: 300, gamma: 1000}
metrics:
  - forecast-time
  - {type: rmse, leads: [0.2, 0.5, 1, 1.1, 2], starts: 20}
