# The six models of Antonangeli (2013): how biased is RDS-II when people recruit along their stronger ties?
# Every network and sample is simulated. The thesis ran 100 replicates of each of these 56 cells.
study: rds-weighted-ties
round: "1"
seed: 1
analyses:
  thesis:
    kind: sweep
    title: RDS on networks with weighted ties
    population: 1000
    sample: 500
    mean_degree: [10, 15]
    prevalence: [0.15, 0.5]
    weights: [discrete(1), discrete(2), discrete(5), discrete(10), exponential(0.5), exponential(1), uniform]
    allocation: [degree, strength]
    replicates: 2000
    estimators: [rds-ii, naive, strength]
