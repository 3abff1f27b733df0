# Prints RDS-II and the seconds that R's RDS took for it and 1,000 resamples of Salganik's bootstrap.
# usage: Rscript salganik.R FILE
suppressMessages(library(RDS))
people <- read.csv(commandArgs(TRUE)[1])
people$outcome <- factor(people$outcome)
people <- as.rds.data.frame(people, recruiter.id = "recruiter", network.size = "degree", population.size = 1000)
set.seed(1)
invisible(capture.output(time <- system.time(fit <- RDS.bootstrap.intervals(
  people, "outcome", weight.type = "RDS-II", uncertainty = "Salganik", number.of.bootstrap.samples = 1000
))))
write.csv(data.frame(estimate = fit$estimate[["1"]], seconds = time[["elapsed"]]), row.names = FALSE)
