# The main comparison: ridge regression against RAFDA on noisy Lorenz-63 data.
# `rafda-rows` has the paper's row localisation, which does worse here than none.
#
# It takes about five minutes of one core. To shrink it: --set realisations=20
seed: 1
realisations: 500
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
methods:
  lr:
    learner: {type: ridge, beta: 4e-5}
  rafda:
    learner: {type: rafda, members: 300, gamma: 1000, beta: 4e-5, localisation: none}
  rafda-rows:
    learner: {type: rafda, members: 300, gamma: 1000, beta: 4e-5, localisation: rows}
metrics: [forecast-time]
