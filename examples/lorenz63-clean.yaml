# Mandal and Gottwald's experiment: hit-and-run features and a skip connection on exact data.
# They report a valid prediction time of 10.1 Lyapunov times.
seed: 1
realisations: 20
system: lorenz63
observations: {dt: 0.02, count: 20000, noise-variance: 0}
features: {type: hit-and-run, size: 512}
model: skip
methods:
  ridge:
    learner: {type: ridge, beta: 1e-11}
metrics:
  - {type: valid-prediction-time, threshold: 0.05}
