# HIV prevalence and the treatment cascade from a PHIA's adult biomarker file. The file is synthetic: put your own, as CSV or
# Stata, in its place, and check the names against its codebook.
study: Synthetic PHIA
round: "2026"
tables:
  adults:
    file: xxphia2026adultbio.csv
    where: {bt_status: 1}   # those with a blood test; the replicate weights already allow for the others
    recode:
      sex: {from: gender, to: {male: 1, female: 2}}
      age_group: {from: age, to: {15-24: 15..24, 25-49: 25..49, 50+: 50..}}
analyses:
  adults:
    kind: survey
    who: Adults aged 15 and over
    data: adults
    id: personid
    outcome: hivstatusfinal
    positive: 1
    missing: 99
    weight: btwt0
    replicate_weights: btwt???
    replication: jk2        # a multiplier of 1. If your download has a file of coefficients, name it under replicate_scales instead
    area: province
    by: [sex, age_group]
    indicators:
      aware: {outcome: tri90aware, positive: 1, missing: 99, among: {tri90: 1}, title: Know their status}
      on_treatment: {outcome: tri90art, positive: 1, missing: 99, among: {tri90: 1, tri90aware: 1}, title: On treatment}
      suppressed:
        {outcome: tri90vls, positive: 1, missing: 99, among: {tri90: 1, tri90aware: 1, tri90art: 1}, title: Virally suppressed}
