study: rr
round: "1"
analyses:
  forced:
    {kind: rr, data: ../Cases/chain-rr-sae/answers.csv, weight: wt, stratum: region, area: district,
     design: forced, p_yes: 0.15, p_no: 0.1}
  clustered: {kind: rr, data: ../Cases/chain-sar/people.csv, answer: hiv, stratum: zone, cluster: ea, design: warner, p: 0.9}
  tallies: {kind: rr, data: ../Cases/rr-kaduna-model-1/data.csv, design: two-way-1, p1: 0.7, p2: 0.7}
  refusals: {kind: rr, data: ../Cases/rr-kaduna-model-1/data.csv, design: two-way-1, p1: 0.7, p2: 0.7, noncompliance: 0.1}
