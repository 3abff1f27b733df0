# Reads a survey with jackknife weights, and prints the prevalence and standard error of each area's groups, with R's survey.
# usage: Rscript replicates.R FILE
suppressMessages(library(survey))
people <- read.csv(commandArgs(TRUE)[1])
design <- svrepdesign(
  data = people, weights = ~weight, repweights = "rep[0-9]+", type = "other", scale = 1, rscales = 1, mse = TRUE)
cells <- svyby(~outcome, ~area + sex + age, design, svymean)
write.csv(with(cells, data.frame(id = paste(area, sex, age), estimate = outcome, se)), row.names = FALSE)
