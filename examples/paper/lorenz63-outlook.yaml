# The paper's Lorenz-63 data, with the learned features that its outlook proposes, and with a vector
# field that is pruned to its few terms. The settings were chosen at other seeds.
#
# It takes about four minutes of one core. To shrink it: --set realisations=10
seed: 1
realisations: 100
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
methods:
  random-300:
    features: {type: tanh, size: 300, w: 0.005, b: 4}
    learner: {type: rafda, gamma: 1000}
  random-30:
    features: {type: tanh, size: 30, w: 0.005, b: 4}
    learner: {type: rafda, gamma: 1000, inflation: adaptive}
  learned-30:
    features: {type: tanh, size: 30, w: 0.005, b: 4}
    learner: {type: rafda, gamma: 1000, inflation: adaptive, learn-features: true}
  pruned-field:
    model: skip
    features: {type: polynomial, degree: 2, centre: false}
    learner: {type: rafda, target: field, filter: etkf, members: 48, gamma-ratio: 100, passes: 3, prune: 5}
metrics: [forecast-time]
