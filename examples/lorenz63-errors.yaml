# What an estimator gains by being told the errors' distribution, and not only their variance.
# Lorenz-63 is moved to positive values, which log-normal errors need.
realisations: 3
system:
  type: equations
  equations: {x: 10*(y - x), y: (x - 30)*(28 - z) - (y - 30), z: (x - 30)*(y - 30) - 8/3*z}
  start: {x: 31, y: 31, z: 20}
observations: {dt: 0.1}
learner: true-model
methods:
  etkf:
    assimilation: {filter: {type: etkf, rotate: true}, members: 20, inflation: {factor: 1.03}, cycles: 1000}
  iterative:
    assimilation: {type: iterative, members: 10, inflation: {factor: 1.03}, cycles: 1000}
  particle:
    assimilation: {type: particle, members: 500, jitter: 1.3, cycles: 1000}
metrics: [state-rmse]
sweep:
  observations.noise, observations.errors:
    - [{type: laplace, sd: 2}, null]
    - [{type: laplace, sd: 2}, {type: laplace, sd: 2}]
    - [{type: log-normal, sd: 0.1}, null]
    - [{type: log-normal, sd: 0.1}, {type: log-normal, sd: 0.1}]
