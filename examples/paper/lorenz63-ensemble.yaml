# The paper's ensemble forecasts: each model is frozen and cycled in an EnKF, and 500 of the
# analysis ensembles are forecast onwards. The paper finds RAFDA's CRPS equal to the true model's.
#
# Two things differ from the paper. Its stochastic filter with gamma = 1000 loses the observations
# long before step 250,000, so training uses the square-root filter and a wider prior. And a frozen
# learned model needs model noise to keep the truth; on another seed, 1e-5 did better than 1e-4 for
# rafda, and 1e-2 better than 1e-3 or 1e-1 for lr.
#
# A realisation takes about 20 seconds of one core. To shrink it:
#   --set realisations=2 --set observations.count=40000
seed: 1
realisations: 10
system: lorenz63
observations: {dt: 0.02, count: 250000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
assimilation: {filter: enkf, members: 100, burn-in: 2000, cycles: 5000, forecasts: 500}
methods:
  true-model:
    learner: true-model
  rafda:
    learner: {type: rafda, members: 300, gamma: 1e5, filter: etkf}
    assimilation: {model-noise: 1e-5}
  lr:
    learner: {type: ridge, beta: 4e-5}
    assimilation: {model-noise: 1e-2}
metrics:
  - analysis-rmse
  - {type: crps, leads: &leads [0, 0.2, 0.5, 1, 1.5, 2, 3, 4]}
  - {type: rmse, leads: *leads}
  - {type: spread-error-ratio, leads: *leads}
  - {type: rank-histogram, lead: 1}
