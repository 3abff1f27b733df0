study: keypop-sizes
round: "2026"
analyses:
  towns: {kind: rds, data: ../keypop-cascade/towns.csv, outcome: hiv, indicators: {service: {outcome: service}}}
  clinic: {kind: size, multipliers: {clinic: {from: towns, indicator: service, counts: services.csv, count: clinic_users}}}
  agreed: {kind: size, given: sizes.csv, prevalence_from: towns}
