# Variational methods, smoothers and a half-observed ring on Lorenz-96, each in a set-up with a published score.
# docs/results.md has the scores, and lorenz96-particles.yaml the particle filter's smaller ring.
seed: 1
realisations: 3
system: {type: lorenz96, step: 0.05}
observations: {dt: 0.2, noise-variance: 1}
learner: true-model
methods:
  3d-var:
    observations: {dt: 0.05}
    assimilation: {type: 3d-var, background-scale: 0.02}
  4d-var:
    assimilation: {type: 4d-var, lag: 4, background-scale: 0.0015, cycles: 1000}
  iterative:
    assimilation: {type: iterative, members: 20, lag: 4, inflation: {factor: 1.04, stage: analysis}, cycles: 1000}
  letkf:
    observations:
      dt: 0.4
      noise-variance: 0.5
      variables: [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31, 33, 35, 37, 39]
    assimilation:
      filter: letkf
      members: 40
      localisation: {type: gaspari-cohn, half-width: 7.28}
      inflation: {factor: 1.1, stage: analysis}
      cycles: 1000
  smoother:
    observations: {dt: 0.15}
    assimilation: {filter: etkf, members: 25, lag: 12, inflation: {factor: 1.08, stage: analysis}}
metrics: [state-rmse, smoothed-rmse]
