seed: 1
realisations: 2
vary: [truth, noise, features, learner, validation]
system: {type: lorenz63, sigma: 10, rho: 28, beta: 2.6666666666666665, step: 0.01}
observations: {dt: 0.02, count: 200, noise-variance: 0.2, missing-fraction: 0}
features: {type: tanh, size: 20, w: 0.005, b: 4}
model: direct
methods:
  lr:
    learner: {type: ridge, beta: 0.00004, input-noise: 0, compress: true}
  rafda:
    learner:
      type: rafda
      members: 60
      prior-mean: ridge
      beta: 0.00004
      model-noise: 0
      model-noise-ratio: 0
      filter: {type: enkf, centre: true}
      localisation: none
      inflation: {type: multiplicative, factor: 1, stage: forecast}
      compress: true
      check-tracking: true
metrics:
  - type: rmse
    leads: [0.1, 0.2]
    starts: 5
  - {type: bounded, steps: 5, starts: 4, margin: 0.5}
sweep:
  observations.noise-variance: [0.02, 0.2]
runner: local
