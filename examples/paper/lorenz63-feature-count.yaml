# Figure 6: forecast time against the number of features, with as many members as features.
#
# It takes about 35 minutes of one core. To shrink it: --set realisations=10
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
  features.size, methods.rafda.learner.members: [10, 20, 35, 50, 100, 300, 700, 1600]
