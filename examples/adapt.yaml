# rafda with nothing to tune, beside default ridge regression, on the systems of many-systems.yaml.
# The report lists what it tried and chose. It takes about four minutes of one core.
# To shrink it: --set 'sweep.system=[rossler, thomas]'
seed: 1
observations: {count: 4000, noise-fraction: 0.0025}
methods:
  ridge:
    learner: ridge
  rafda:
    learner: {type: rafda, adapt: true}
metrics: [valid-prediction-time]
sweep:
  system: [lorenz63, aizawa, arneodo, chen, chua, halvorsen, hastings-powell, hindmarsh-rose,
           hyper-lorenz, hyper-qi, linz-sprott, lorenz84, lorenz-stenflo, rossler, rucklidge,
           sprott-jerk, thomas, ueda, van-der-pol, windmi]
