seed: 1
realisations: 2
vary: [truth, noise, features, learner, validation]
system:
  type: equations
  equations: {x: v, v: -0.3*v - sin(x) + 0.3*u}
  parameters: {}
  inputs: {u: 2*smooth(1.5)}
  definitions: {}
  start: {}
  observe: {}
  discrete: false
  step: 0.05
  scatter: 0.001
observations:
  dt: 0.1
  count: 150
  noise-fraction: 0.0001
  noise: {type: student-t, degrees: 4}
  missing-fraction: 0
methods:
  linear:
    learner: {type: autoregression, order: 2}
  typed:
    features: {type: tanh, size: 300, b: 1}
    model:
      type: equations
      equations: {x: v, v: -a*v - sin(x) + 0.3*u}
      parameters: {}
      unknowns: {a: 0.2}
      definitions: {}
      observe: {}
      start: {}
      discrete: false
    learner: {type: variational, target: auto, iterations: 30}
metrics:
  - {type: normalised-mse, steps: 5, starts: 2}
runner: local
