# The Lozi map, through one noisy sensor. Its law has a kink, which smooth regressions round off and
# the threshold autoregression does not.
seed: 1
realisations: 4
system:
  type: equations
  discrete: true
  equations: {x: 1 - 1.7*abs(x) + 0.5*y, y: x}
  start: {x: 0.1}
observations: {dt: 1, count: 400, variables: [x], noise-variance: 1e-6}
methods:
  threshold: {learner: threshold}
  analogues: {learner: analogues}
metrics: [valid-prediction-time]
