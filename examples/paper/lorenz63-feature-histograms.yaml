# Figure 2: the values that features take along a trajectory, for poor and good choices of (w, b).
# The paper's text does not list its four choices.
#
# It takes about ten seconds. To shrink it: --set observations.count=20000
seed: 1
realisations: 1
system: lorenz63
observations: {dt: 0.02, count: 200000, noise-variance: 0}
features: {type: tanh, size: 300}
learner: {type: ridge, beta: 4e-5}
methods:
  w=1 b=1:
    features: {w: 1, b: 1}
  w=3 b=4:
    features: {w: 3, b: 4}
  w=0.02 b=1:
    features: {w: 0.02, b: 1}
  w=0.05 b=4:
    features: {w: 0.05, b: 4}
metrics: [forecast-time]
