# Reads a survey and prints each area's prevalence and standard error, with R's survey.
# usage: Rscript survey.R FILE
suppressMessages(library(survey))
people <- read.csv(commandArgs(TRUE)[1])
design <- svydesign(ids = ~cluster, strata = ~stratum, weights = ~weight, data = people)
areas <- svyby(~outcome, ~area, design, svymean)
write.csv(data.frame(id = areas$area, estimate = areas$outcome, se = areas$se), row.names = FALSE)
