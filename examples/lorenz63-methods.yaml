# Five ways to learn Lorenz-63 from the same 4,000 noisy steps. It takes about half a minute.
# Try --set observations.noise-variance=0.002
seed: 1
realisations: 20
system: lorenz63
observations: {dt: 0.02, count: 4000, noise-variance: 0.2}
features: {type: tanh, size: 300, w: 0.005, b: 4}
methods:
  ridge:         # ignores the noise
    learner: {type: ridge, beta: 4e-5}
  rafda:         # meets each observation once
    learner: {type: rafda, members: 300, gamma: 1000}
  fixed-prior:   # fits the whole record, with the same prior on every weight
    learner: {type: variational, gamma: 1e6}
  sparse-map:    # also learns which polynomial terms the map needs
    learner: {type: variational, target: map}
  variational:   # also tries a vector field, which needs fewer still
    learner: variational
metrics: [forecast-time, valid-prediction-time, lyapunov-error]
