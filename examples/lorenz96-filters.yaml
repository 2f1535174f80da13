# Five filters estimate the state of Lorenz-96 with the true model, in Sakov and Oke's (2008) set-up.
# docs/methods.md has the published scores. It takes about half a minute.
seed: 1
realisations: 3
system: lorenz96
observations: {dt: 0.05, noise-variance: 1}
learner: true-model
assimilation: {cycles: 8000, burn-in: 400, initial-variance: 0.001, inflation: {stage: analysis}}
methods:
  enkf:
    assimilation: {filter: enkf, members: 40, inflation: {factor: 1.06}}
  denkf:
    assimilation: {filter: denkf, members: 40, inflation: {factor: 1.01}}
  etkf:
    assimilation: {filter: {type: etkf, rotate: true}, members: 24, inflation: {factor: 1.013}}
  ensrf:
    assimilation: {filter: {type: ensrf, rotate: true}, members: 28, inflation: {factor: 1.02}}
  letkf:
    assimilation:
      filter: {type: letkf, rotate: true}
      localisation: {type: gaspari-cohn, half-width: 7.28}
      members: 7
      inflation: {factor: 1.04}
metrics: [analysis-rmse]
