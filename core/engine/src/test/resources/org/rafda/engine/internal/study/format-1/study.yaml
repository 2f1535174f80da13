seed: 1
realisations: 3
vary: [truth, noise, features, learner, validation]
system: clock
observations: {dt: 1, count: 10, missing-fraction: 0}
learner: {type: probe, of: first-value, bytes: 0}
methods:
  a:
    learner: {plus: 0}
  b:
    learner: {plus: 1}
metrics:
  - {type: probed, held-out: false, leads: 0, over: 1}
  - {type: probed, label: held out, held-out: true, leads: 2, over: 1}
sweep:
  learner.of: [first-value, features]
runner: local
