seed: 1
realisations: 10
system: lorenz96-two-scale
observations: {dt: 0.0005, count: 100000, noise-variance: 0.02}
features: {type: tanh, size: 1000, w: 0.05, b: 1}
model: {type: closure, integrator: rk4, step: 0.005}
methods:
  wilks:
    learner: wilks
  arnold:
    learner: arnold
  lr:
    observations: {noise-variance: 0}
    learner: {type: ridge, beta: 4e-5}
  rafda:
    learner:
      type: rafda
      members: 300
      prior-mean: zero
      gamma: 100
      model-noise: 1e-4
      inflation: {type: multiplicative, factor: 1.00005}
  ekf:
    learner: {type: ekf, prior-mean: zero, gamma: 100, model-noise: 1e-4}
metrics:
  - {type: mean-error, duration: 5000}
  - {type: variance-error, duration: 5000}
  - {type: density-error, duration: 5000}
  - closure-error
