# The paper's main comparison: learn Lorenz-63 from 4,000 noisy steps, then forecast unseen states.
# It takes about ten seconds. Try --set methods.rafda.learner.filter=etkf
seed: 1
realisations: 10
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
methods:
  lr:            # ridge regression, which ignores the noise
    learner: {type: ridge, beta: 4e-5}
  rafda:         # an ensemble Kalman filter learns states and weights together
    learner: {type: rafda, members: 300, gamma: 1000}
  rafda-rows:    # the same with the paper's localisation
    learner: {type: rafda, members: 300, gamma: 1000, localisation: rows}
metrics:
  - {type: forecast-time, threshold: 0.05, starts: 20}
