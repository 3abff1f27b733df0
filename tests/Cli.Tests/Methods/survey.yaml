study: survey
round: "1"
analyses:
  clustered:
    {kind: survey, data: ../Cases/survey-households/people.csv, outcome: hiv, positive: 1, missing: [8, 9],
     weight: wt, stratum: zone, cluster: ea, area: district}
  women:
    {kind: survey, data: ../Cases/survey-households/people.csv, outcome: hiv, positive: 1, missing: [8, 9],
     weight: wt, stratum: zone, cluster: ea, where: {sex: F}}
  replicates:
    {kind: survey, data: ../Cases/table-replicate-weights/jk2.csv, outcome: hiv, area: district, weight: wt,
     replicate_weights: "wt*", replication: jk2}
  simple: {kind: survey, data: ../Cases/chain-sar/people.csv, outcome: hiv, area: zone, confidence: 0.9}
