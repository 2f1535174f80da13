# The stochastic filter estimates the state of Lorenz-63 from sparse, noisy observations, in the set-up
# of Sakov, Oliver and Bertino (2012). It takes a few seconds.
seed: 1
realisations: 3
system: lorenz63
observations: {dt: 0.25, noise-variance: 2}
learner: true-model
methods:
  enkf:
    assimilation:
      filter: enkf
      members: 100
      inflation: {factor: 1.01, stage: analysis}
      cycles: 8000
      burn-in: 400
metrics: [analysis-rmse]
