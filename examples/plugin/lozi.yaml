# The Lozi map, through one noisy sensor. Its law has a kink, which smooth regressions round off and
# the threshold autoregression does not. The plugin's learner and estimator meet standard ones.
seed: 1
realisations: 3
system:
  type: equations
  discrete: true
  equations: {x: 1 - 1.7*abs(x) + 0.5*y, y: x}
  start: {x: 0.1}
observations: {dt: 1, count: 400, variables: [x], noise-variance: 1e-6}
learner: threshold
assimilation: {type: cubature, cycles: 500, model-noise: 1e-7}
methods:
  threshold and cubature: {}
  threshold and ensemble: {assimilation: {type: ensemble, cycles: 500, model-noise: 1e-7}}
  ridge and cubature: {learner: ridge, model: {type: delay, window: 2}}
metrics: [valid-prediction-time, analysis-rmse]
