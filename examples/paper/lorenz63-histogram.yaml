# Figure 7: the histogram of forecast times with 1,600 features and members. Each realisation
# gives one forecast, as in the paper, since a mean over several would hide the outliers.
#
# It takes about 20 minutes of one core. To shrink it: --set realisations=20
seed: 1
realisations: 500
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
features: {type: tanh, size: 1600, w: 0.005, b: 4}
methods:
  lr:
    learner: {type: ridge, beta: 4e-5}
  rafda:
    learner: {type: rafda, members: 1600, gamma: 1000, beta: 4e-5}
metrics:
  - {type: forecast-time, starts: 1}
