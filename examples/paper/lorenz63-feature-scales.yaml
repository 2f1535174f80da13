# Figure 1: the mean and standard deviation of ridge regression's forecast time over (w, b).
# Only the features are drawn anew in each realisation. The paper's text does not list its grid.
#
# It takes about ten minutes of one core. To shrink it: --set realisations=3
seed: 1
realisations: 50
vary: [features]
system: lorenz63
observations: {dt: 0.02, count: 20000}
features: {type: tanh, size: 300, w: 0.005, b: 4}
learner: {type: ridge, beta: 4e-5}
methods:
  clean:
    observations: {noise-variance: 0}
  noisy:
    observations: {noise-variance: 0.2}
metrics: [forecast-time]
sweep:
  features.w: [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.3, 1]
  features.b: [0.25, 0.5, 1, 2, 4, 8]
