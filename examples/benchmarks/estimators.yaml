# The estimators that have twins in estimators.py, each in a set-up of Lorenz-96 that has a published score.
seed: 1
realisations: 4
system: {type: lorenz96, step: 0.05}
learner: true-model
methods:
  particle:
    observations: {dt: 0.05, noise-variance: 2.25, variables: [1, 3, 5, 7, 9]}
    assimilation: {type: particle, members: 800, jitter: 0.8, resample-below: 0.2, cycles: 1000}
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
  iterative:
    observations: {dt: 0.2, noise-variance: 1}
    assimilation: {type: iterative, members: 20, lag: 4, inflation: {factor: 1.04, stage: analysis}, cycles: 1000}
metrics: [state-rmse]
