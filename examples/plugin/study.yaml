# The example plugin's system, features, filter and metric. It takes a few seconds.
seed: 1
realisations: 4
system: {type: rossler, c: 5.7}
observations: {dt: 0.1, count: 3000, noise-variance: 0.01}
features: {type: radial, size: 80}
model: skip
methods:
  ridge:
    learner: {type: ridge, beta: 1e-4}
  eakf:
    learner: {type: rafda, members: 100, gamma: 1, beta: 1e-4, filter: eakf}
metrics:
  - {type: worst-error, steps: 50}
  - forecast-time
