# Six filters estimate the state of Lorenz-96 with the true model, in Sakov and Oke's (2008) set-up.
# docs/results.md has the published scores. It takes about a minute.
seed: 1
realisations: 3
system: lorenz96
observations: {dt: 0.05, noise-variance: 1}
learner: true-model
assimilation: {cycles: 8000, burn-in: 400, initial-variance: 0.001}
methods:
  enkf:
    assimilation: {filter: enkf, members: 40, inflation: {factor: 1.06, stage: analysis}}
  denkf:
    assimilation: {filter: denkf, members: 40, inflation: {factor: 1.01, stage: analysis}}
  etkf:
    assimilation: {filter: {type: etkf, rotate: true}, members: 24, inflation: {factor: 1.013, stage: analysis}}
  ensrf:
    assimilation: {filter: {type: ensrf, rotate: true}, members: 28, inflation: {factor: 1.02, stage: analysis}}
  letkf:
    assimilation:
      filter: {type: letkf, rotate: true}
      localisation: {type: gaspari-cohn, half-width: 7.28}
      members: 7
      inflation: {factor: 1.04, stage: analysis}
  enkf-n:
    assimilation: {filter: {type: enkf-n, rotate: true, mixing: 1}, members: 24}
  enkf-adaptive:
    assimilation: {filter: enkf, members: 40, inflation: adaptive}
metrics: [analysis-rmse]
