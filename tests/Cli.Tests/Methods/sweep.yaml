study: sweep
round: "1"
analyses:
  plain:
    {kind: sweep, population: 300, sample: 60, replicates: 20, weights: [discrete(1), exponential(1)],
     allocation: [degree, strength], estimators: [rds-ii, rds-i, gile-ss, naive, strength]}
  scored:
    {kind: sweep, population: 300, sample: 60, replicates: 10, degrees: lognormal(0.8), homophily: 0.3, seeds: 3, coupons: 3,
     replacement: false, misreporting: rounded(5), coverage: true}
  field:
    {kind: sweep, population: 500, sample: 60, replicates: 10, seeds: 3, recruits: [0.3, 0.2, 0.5], communities: 4,
     seeding: [degree, positive], estimators: [rds-ii, hcg], coverage: true, resamples: 50}
