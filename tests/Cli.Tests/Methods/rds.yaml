study: rds
round: "1"
analyses:
  sites:
    {kind: rds, data: ../Cases/rds-sites/sample.csv, degree: network, outcome: hiv, area: town, population: size,
     estimators: [rds-ii, rds-i, gile-ss, naive]}
  coupons: {kind: rds, data: ../Cases/rds-coupons/coupons.csv, coupons: [out1, out2, out3]}
  groups:
    {kind: rds, data: ../Cases/keypop-cascade/towns.csv, outcome: hiv, by: age, indicators: {aware: {among: {hiv: 1}}},
     estimators: [rds-ii, hcg]}
  baraff: {kind: rds, data: ../Cases/rds-coupons/coupons.csv, coupons: [out1, out2, out3], interval: baraff}
