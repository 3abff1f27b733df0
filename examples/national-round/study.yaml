# An invented country of 52 districts. Every name, border and respondent is synthetic, made by examples/MakeNationalRound.
# truth.csv holds the prevalences that the surveys were drawn from; no analysis reads it.
study: Synthetic country
round: "2026"
analyses:
  households:
    kind: survey
    title: Household survey with HIV testing
    who: Adults aged 15 to 49
    data: households.csv
    outcome: hiv
    weight: wt
    stratum: province
    cluster: ea
    area: district

  interviews:
    kind: rr
    title: Randomized-response interviews
    who: Adults aged 15 to 49
    data: interviews.csv
    answer: answer
    design: forced        # of ten cards, one says "answer yes", one "answer no", and eight ask for the truth
    p_yes: 0.1
    p_no: 0.1
    weight: wt
    stratum: province
    cluster: ea
    area: district

  districts:
    kind: sae
    title: District estimates
    from: [households, interviews]   # waits for both, and pools them
    data: districts.csv
    area: district
    likelihood: binomial
    candidates:
      clinics: {covariates: [logit(anc)]}
      clinics-urban: {covariates: [logit(anc), urban]}
      spatial: {covariates: [logit(anc), urban], effects: sar}
    boundaries: districts.geojson
    population: adults
    parents: [province]
