study: size
round: "1"
analyses:
  towns: {kind: rds, data: ../Cases/keypop-cascade/towns.csv, outcome: hiv, indicators: {service: {}}}
  all:
    {kind: size, multipliers: {service: {from: towns, counts: ../Cases/keypop-sizes/services.csv, count: clinic_users}},
     captures: ../Cases/keypop-captures/lists.csv, lists: [a, b, c], given: ../Cases/keypop-sizes/sizes.csv, prevalence_from: towns}
  two: {kind: size, captures: ../Cases/keypop-captures/lists.csv, lists: [a, c]}
