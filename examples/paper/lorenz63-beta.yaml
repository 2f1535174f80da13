# Figure 3: ridge regression's forecast time against its penalty, on clean and on noisy data.
#
# It takes about four minutes of one core. To shrink it: --set realisations=20
seed: 1
realisations: 500
system: lorenz63
observations: {dt: 0.02, count: 4000}
features: {type: tanh, size: 300, w: 0.005, b: 4}
learner: {type: ridge, beta: 4e-5}
methods:
  clean:
    observations: {noise-variance: 0}
  noisy:
    observations: {noise-variance: 0.2}
metrics: [forecast-time]
sweep:
  learner.beta: [1e-13, 1e-11, 1e-9, 1e-7, 1e-6, 4e-5, 1e-3, 1e-2, 0.1, 1]
