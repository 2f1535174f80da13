# Figure 5: the distribution of the learned weights, and how RAFDA's settles during training.
# Compression is off, since each compressed weight stands for many of the paper's.
#
# It takes about five minutes of one core. To shrink it: --set methods.rafda=null
seed: 1
realisations: 1
system: lorenz63
observations: {dt: 0.02, count: 40000, noise-variance: 0.2}
features: {type: tanh, size: 1000, w: 0.005, b: 4}
learner: {type: rafda, members: 1000, gamma: 1000, beta: 4e-5, compress: false}
methods:
  lr:
    learner: {type: ridge, beta: 4e-5, compress: false}
  rafda-400:
    observations: {count: 400}
  rafda-4000:
    observations: {count: 4000}
  rafda: {}
metrics: [forecast-time]
