# A particle filter on a ring of ten sites, of which every other one is seen. docs/results.md has the published score.
seed: 1
realisations: 3
system: {type: lorenz96, size: 10, step: 0.05}
observations: {dt: 0.05, noise-variance: 2.25, variables: [1, 3, 5, 7, 9]}
learner: true-model
assimilation: {type: particle, members: 800, jitter: 0.8, resample-below: 0.2}
metrics: [state-rmse]
