# Figure 4: RAFDA's forecast time against the variance of its initial weights, which are centred
# on the ridge solution or on zero. A filter that loses the observations is scored, not failed.
#
# It takes about 45 minutes of one core. To shrink it: --set realisations=10
seed: 1
realisations: 500
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
methods:
  lr:
    learner: {type: ridge, beta: 4e-5}
  ridge-prior:
    learner: {type: rafda, members: 300, beta: 4e-5, prior-mean: ridge, check-tracking: false}
  zero-prior:
    learner: {type: rafda, members: 300, prior-mean: zero, check-tracking: false}
metrics: [forecast-time]
sweep:
  methods.ridge-prior.learner.gamma, methods.zero-prior.learner.gamma:
    [1e-7, 1e-5, 1e-3, 0.02, 1, 30, 1000, 1e5]
