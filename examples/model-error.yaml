# Model error, which the paper leaves for later: Lorenz-63 with noise in its dynamics, dx = f dt + g dW.
# That noise cuts every forecast short, since no model can know it. It takes about a minute.
seed: 1
realisations: 3
system:
  type: equations
  equations: {x: 10*(y - x), y: x*(28 - z) - y, z: x*y - 8/3*z}
  parameters: {g: 0}
  diffusion: {x: g, y: g, z: g}
  start: {x: 1, y: 1, z: 20}
observations: {dt: 0.02, count: 2000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
methods:
  ridge:
    learner: {type: ridge, beta: 4e-5}
  rafda:
    learner: {type: rafda, gamma: 1000, check-tracking: false}  # The paper's, which allows no model error.
  rafda-adapt:
    model: skip
    features: {type: polynomial, degree: 2}
    learner: {type: rafda, adapt: true}
  variational:
    learner: variational
metrics:
  - {type: forecast-time, lyapunov-exponent: 0.91}
sweep:
  system.parameters.g: [0, 0.1, 0.5, 2]
