# Every kind of estimator on Lorenz-63, with the true model. docs/results.md has the published scores.
seed: 1
realisations: 5
system: {type: lorenz63, step: 0.01}
observations: {dt: 0.25, noise-variance: 2}
learner: true-model
methods:
  climatology:
    assimilation: climatology
  optimal-interpolation:
    assimilation: optimal-interpolation
  3d-var:
    assimilation: {type: 3d-var, background-scale: 0.1}
  extended-kalman:
    assimilation: {type: extended-kalman, factor: 1.91}
  iterative:
    assimilation: {type: iterative, members: 10, lag: 1, rotate: true, inflation: {factor: 1.02, stage: analysis}}
  particle:
    assimilation: {type: particle, members: 800, jitter: 1.2, resample-below: 0.2}
  # The last two have set-ups of their own.
  rhf:
    observations: {dt: 0.12, noise-variance: 8}
    assimilation: {filter: rhf, members: 50}
  lnetf:
    observations: {dt: 0.12, noise-variance: 8, variables: [x]}
    assimilation:
      filter: {type: lnetf, rotate: true, mixing: 1}
      members: 40
      inflation: {factor: 1.02, stage: analysis}
metrics: [state-rmse]
