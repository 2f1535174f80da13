# Figure 9: forecast time against the variance of the observation noise.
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
  observations.noise-variance: [1e-5, 1e-4, 1e-3, 0.0067, 0.05, 0.2, 1, 5, 25, 100]
