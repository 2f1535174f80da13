# The paper's closures of two-scale Lorenz-96: its table of errors in the long-run mean and
# variance, the closure curves and the densities. The paper's errors are 0.033 and 0.065 (Wilks),
# 0.016 and 0.063 (Arnold), 0.029 and 0.028 (ridge on clean data), 0.0056 and 0.019 (RAFDA).
#
# It differs from the paper where the printed recipe fails. The polynomials are subtracted, and the
# long runs use Runge-Kutta steps instead of Euler's. The filters need model noise to follow the
# observations, and start from a wide prior about zero, since ridge on noisy differences is no
# guide. rafda uses the transform filter, which perturbs no observation, and no inflation. Its model
# noise is uncorrelated with the ensemble, so that the weights learn from the whole record. The size
# of that noise is the best for ekf of four powers of ten, tried on another seed.
#
# A realisation takes about 30 seconds of one core. To shrink it:
#   --set realisations=2 --set methods.rafda=null
seed: 1
realisations: 10
system: lorenz96-two-scale
observations: {dt: 0.0005, count: 100000, noise-variance: 0.02}
features: {type: tanh, size: 1000, w: 0.05, b: 1}
model: {type: closure, integrator: rk4, step: 0.005}
methods:
  wilks:
    learner: wilks
  arnold:
    learner: arnold
  lr:
    observations: {noise-variance: 0}
    learner: {type: ridge, beta: 4e-5}
  rafda:
    learner:
      type: rafda
      filter: etkf
      members: 48
      prior-mean: zero
      gamma: 100
      model-noise: 1e-6
      uncorrelated-noise: true
  ekf:
    learner: {type: ekf, prior-mean: zero, gamma: 100, model-noise: 1e-6}
metrics:
  - {type: mean-error, duration: 5000}
  - {type: variance-error, duration: 5000}
  - {type: density-error, duration: 5000}
  - closure-error
