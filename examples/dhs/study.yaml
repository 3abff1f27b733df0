# HIV prevalence among adults from a DHS download. The four files are synthetic: put your own, or their zip archives, in their
# place. The definitions are those of the Guide to DHS Statistics.
study: Synthetic DHS
round: "2026"
tables:
  women: {file: XXIR81FL.DTA, set: {sex: female}}
  men: {file: XXMR81FL.DTA, rename: {mv*: v*}, set: {sex: male}}
  people:
    stack: [women, men]
    join:
      # Those who were not tested have no match, so a warning of unmatched rows is expected.
      - {table: XXAR81FL.DTA, match: {v001: hivclust, v002: hivnumb, v003: hivline}}
      - {table: XXGE81FL.dbf, match: {v001: DHSCLUST}}
    recode:
      age: {from: v012, to: {15-24: 15..24, 25-49: 25..49, 50+: 50..}}
analyses:
  adults:
    kind: survey
    who: Adults aged 15 to 49
    data: people
    where: {v012: 15..49}
    outcome: hiv03
    positive: [1, 2, 3]   # HIV-1, HIV-2, or both. Indeterminate (7) and inconclusive (9) count as tested and not positive
    missing: 8            # no final result
    weight: hiv05         # not v005, and it needs no dividing
    stratum: v022         # check this against your survey's report
    cluster: v021
    area: ADM1NAME        # the GPS file's finest area; for smaller ones, add a column to it in a GIS
    by: [sex, age]
