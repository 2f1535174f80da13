# Figure 11's data and features, with one covariance for all rows of W. That leaves only the states
# in the ensemble, so 32 members do. The settings were chosen on a smaller problem at another seed.
#
# It takes about twenty minutes of one core. To shrink it:
#   --set observations.count=10000 --set features.size=500
seed: 1
realisations: 1
system: {type: kuramoto-sivashinsky, length: 22, size: 64}
observations: {dt: 0.25, count: 70000, noise-variance: 0.01}
features: {type: tanh, size: 2000, w: 0.1, b: 1}
methods:
  lr:
    learner: {type: ridge, beta: 4e-5}
  lr-clean:
    observations: {noise-variance: 0}
    learner: {type: ridge, beta: 4e-5}
  rafda:
    learner:
      type: rafda
      shared-covariance: true
      passes: 5
      filter: etkf
      members: 32
      model-noise: 1e-4
metrics:
  - {type: forecast-time, starts: 100}
