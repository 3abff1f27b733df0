# The 2011 survey at Gwamna Awan General Hospital, Kaduna (Usman and Abdulazeez, Tables 1, 2, 5 and 6).
# The paper prints yes counts and rates, so each group's size here is count / rate.
study: kaduna
round: "2011"
analyses:
  model-1:
    kind: rr
    title: Model I
    data: model-1.csv
    design: two-way-1
    p1: 0.7
    p2: 0.7
  model-2:
    kind: rr
    title: Model II
    data: model-2.csv
    design: two-way-2
    p1: 0.7
