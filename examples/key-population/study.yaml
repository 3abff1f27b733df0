# Female sex workers in an invented country: a survey of three towns, from coupons to the cascade, their number, and a map.
# Every name, border and respondent is synthetic, made by examples/MakeNationalRound.
# truth.csv holds the numbers that the data were drawn from; no analysis reads it.
study: Synthetic sex workers
round: "2026"

tables:
  respondents:
    file: survey.csv
    recode: {age_group: {from: age, to: {18-24: 18..24, 25+: 25..}}}

analyses:
  survey:
    kind: rds
    title: Survey of three towns
    who: Female sex workers
    data: respondents
    area: district          # each town is a district, and a sample of its own
    coupon: coupon
    coupons: [coupon1, coupon2, coupon3]
    degree: network_size
    outcome: hiv
    by: [age_group]
    indicators:
      aware: {among: {hiv: 1}, title: Know their status}
      on_art: {among: {aware: 1}, title: On treatment}
      suppressed: {among: {on_art: 1}, title: Virally suppressed}
      clinic: {title: Used the clinic in the past six months}
      key_ring: {title: Was given a key ring}

  towns:
    kind: size
    title: Population size, where it was measured
    area: district
    multipliers:            # each count, over the survey's share of the indicator of that name
      clinic: {from: survey, counts: counts.csv, count: clinic_users}
      key_ring: {from: survey, counts: counts.csv, count: key_rings}
    captures: lists.csv
    lists: [outreach, drop_in, event]
    count: count
    model: [[outreach, drop_in]]   # outreach workers send women to the drop-in centre
    given: mapping.csv             # three towns are too few for a map, so it adds other districts
    prevalence_from: survey

  districts:
    kind: sae
    title: Population size in every district
    from: towns             # models each size as a share of the district's women
    data: districts.csv
    area: district
    population: women
    covariates: [urban]
    boundaries: districts.geojson
    parents: [province]

  burden:
    kind: sae
    title: Sex workers living with HIV
    from: survey
    data: districts.csv
    area: district
    population_from: districts   # three towns cannot tell the others' prevalences apart, so only the sizes are mapped
    parents: [province]
