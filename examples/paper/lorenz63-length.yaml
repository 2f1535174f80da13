# Figure 8: forecast time against the number of training steps.
#
# It takes about 40 minutes of one core. To shrink it: --set realisations=10
seed: 1
realisations: 500
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
methods:
  lr:
    learner: {type: ridge, beta: 4e-5}
  rafda:
    learner: {type: rafda, members: 300, gamma: 1000, beta: 4e-5}
metrics: [forecast-time]
sweep:
  observations.count: [100, 250, 500, 1000, 2000, 4000, 12000, 40000]
