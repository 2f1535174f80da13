# The paper's main comparison, which the script ratios times and varies.
seed: 1
realisations: 20
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
methods:
  lr:
    learner: {type: ridge, beta: 4e-5}
  rafda:
    learner: {type: rafda, members: 300, gamma: 1000}
metrics: [forecast-time]
