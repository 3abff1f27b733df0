# A district map from a report's table of estimates, a census and clinics' counts. The files are synthetic.
study: Synthetic districts
round: "2026"
tables:
  census:
    file: census.csv
    rename: {ADM1_EN: province, ADM2_EN: district}
    lengthen: {columns: ["?_15_24", "?_25_34", "?_35_49"], values: adults}   # the ages that the estimates are about
    sum: [adults]
    within: [province, district]
  clinics:
    file: clinics.csv
    where: {year: 2025}
    sum: [positive, tested]
    within: [district]
    ratio: {anc: [positive, tested]}
  districts:
    file: census
    join: [{table: clinics, match: [district]}]
analyses:
  districts:
    kind: sae
    who: Adults aged 15 to 49
    data: districts
    area: district
    direct: published.csv
    direct_area: District name
    estimate: Percentage HIV positive
    se: Standard error
    percent: [Percentage HIV positive, Standard error]
    covariates: [logit(anc)]
    effects: sar
    boundaries: districts.geojson
    population: adults
    parents: [province]
