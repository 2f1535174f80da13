# Fits one measured variable with RAFDA, from a window of its own past:
#   rafda fit series.txt --config examples/fit-delay.yaml --out series.rafda
# Nothing here is in the data's units, so it is a starting point for any scalar series.
seed: 1
standardise: true
observations: {noise-fraction: 0.04}
model: {type: delay, window: 32}
features: {type: tanh, size: 500, w: 0.27, b: 1}
learner:
  type: rafda
  members: 500
  beta: 1
  gamma: 0.01
  model-noise-ratio: 0.025
