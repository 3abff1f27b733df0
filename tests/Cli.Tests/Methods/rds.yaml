study: rds
round: "1"
analyses:
  sites:
    {kind: rds, data: ../Cases/rds-sites/sample.csv, degree: network, outcome: hiv, area: town, population: size,
     estimators: [rds-ii, rds-i, gile-ss, naive]}
  coupons: {kind: rds, data: ../Cases/rds-coupons/coupons.csv, coupons: [out1, out2, out3]}
