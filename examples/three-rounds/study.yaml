# The invented country of national-round, surveyed three times. Every name, border and respondent is synthetic, made by
# examples/MakeNationalRound. truth.csv holds what the surveys were drawn from; no analysis reads it.
#
# Here one study reads all three surveys. Where each round is run as it comes, keep one survey and give the models
# `earlier_rounds: true`: they then find the earlier results in the database.
study: Synthetic country by sex and age
round: "2026"
analyses:
  survey-2026: &survey
    kind: survey
    title: Household survey, 2026
    who: Adults aged 15 to 49
    data: households-2026.csv
    outcome: hiv
    weight: wt
    stratum: province
    cluster: ea
    area: district
    by: [sex, age]
    indicators:
      aware: {among: {hiv: 1}, title: Aware of their status}
      treated: {outcome: art, among: {aware: 1}, title: On treatment}
      suppressed: {outcome: vls, among: {art: 1}, title: Virally suppressed}
    recent: recent
  survey-2021: {<<: *survey, title: "Household survey, 2021", data: households-2021.csv, period: 2021}
  survey-2016: {<<: *survey, title: "Household survey, 2016", data: households-2016.csv, period: 2016}

  prevalence:
    kind: sae
    title: HIV prevalence
    from: [survey-2016, survey-2021, survey-2026]
    data: population.csv        # a row for each district, year, sex and age group
    area: district
    by: [sex, age]
    period: year
    population: people
    bands: {age: [15..24, 25..49]}
    thresholds: [0.1]
    parents: [province]
    effects: sar
    boundaries: districts.geojson

  # Each step is a share of the people that the step before counts, and carries its uncertainty.
  aware: &step
    kind: sae
    title: Aware of their status
    from: [survey-2016, survey-2021, survey-2026]
    indicator: aware
    population_from: prevalence
    data: population.csv
    area: district
    by: [sex, age]
    period: year
    bands: {age: [15..24, 25..49]}
    parents: [province]
    effects: sar
    boundaries: districts.geojson
  treated: {<<: *step, title: On treatment, indicator: treated, population_from: aware}
  suppressed: {<<: *step, title: Virally suppressed, indicator: suppressed, population_from: treated}
