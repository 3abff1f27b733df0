study: sae
round: "1"
analyses:
  households:
    {kind: survey, data: ../Cases/chain-sar/people.csv, outcome: hiv, weight: wt, stratum: zone, cluster: ea, area: district}
  answers:
    {kind: rr, data: ../Cases/chain-sar/people.csv, answer: hiv, weight: wt, stratum: zone, cluster: ea, area: district,
     design: warner, p: 0.95}
  counts:
    {kind: sae, from: households, data: ../Cases/chain-sar/districts.csv, area: district, covariates: [logit(anc)],
     population: adults, likelihood: binomial}
  pooled: {kind: sae, from: [households, answers], data: ../Cases/chain-sar/districts.csv, area: district, likelihood: normal}
  ranked:
    {kind: sae, data: ../Cases/sae-unsampled-sar/districts.csv, area: district, population: adults, benchmark: direct,
     neighbours: ../Cases/sae-unsampled-sar/neighbours.csv, covariates: [logit(anc)],
     candidates: {plain: {effects: independent}, sar: {effects: sar}}}
  spatial-counts:
    {kind: sae, data: ../Cases/sae-zero-positives/districts.csv, area: district, covariates: [logit(anc)], population: adults,
     neighbours: ../Cases/sae-zero-positives/neighbours.csv, effects: sar, likelihood: binomial}
  resampled: {kind: sae, data: ../Cases/sae-zero-positives/districts.csv, area: district, transform: arcsine, bootstrap: 20}
  collapsed: {kind: sae, data: collapsed.csv, area: district, estimate: p, covariates: [logit(anc)]}
  by-sex:
    {kind: survey, data: ../Cases/cells-incidence/people.csv, outcome: hiv, weight: wt, stratum: zone, cluster: ea, area: zone,
     by: [sex], period: 2016, indicators: {recent: {among: {hiv: 1}}}}
  cells:
    {kind: sae, from: by-sex, data: cells.csv, area: zone, by: [sex], period: year, population: people, thresholds: [0.1],
     benchmark: 0.12}
  cascade: {kind: sae, from: by-sex, indicator: recent, data: cells.csv, area: zone, population_from: cells}
