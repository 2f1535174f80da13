# Thomas's system with one of its three sines unknown, against learning the whole map from the same
# random features. The report draws the term that was learned. Asked for a field, the black box would
# be none: it would find these sines in the library of terms.
seed: 1
realisations: 5
system: {type: equations, parameters: {b: 0.18}, start: {x: 1, y: 0.2, z: -0.4}, step: 0.05,
         equations: {x: sin(y) - b*x, y: sin(z) - b*y, z: sin(x) - b*z}}
observations: {dt: 0.3, count: 2000, noise-fraction: 0.0025}
features: {type: tanh, size: 100}
methods:
  black-box:
    learner: {type: variational, target: map}
  grey-box:
    model:
      type: equations
      unknowns: {b: 0.1}
      equations: {x: learned(y) - 0.18*x, y: sin(z) - b*y, z: sin(x) - b*z}
    learner: variational
metrics: [valid-prediction-time]
