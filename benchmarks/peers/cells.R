# Fits the cell model's nine terms, all independent, with glmmTMB: the modes alone, with no priors, draws or sums.
# Prints each area's prevalence in the last year.
# usage: Rscript cells.R FOLDER    (FOLDER holds cells.csv)
suppressMessages(library(glmmTMB))
cells <- read.csv(file.path(commandArgs(TRUE)[1], "cells.csv"), stringsAsFactors = TRUE)
cells$period <- factor(cells$year)
cells$positives <- round(cells$estimate * cells$n)
fit <- glmmTMB(
  cbind(positives, n - positives) ~ sex + (1 | area) + (1 | age) + (1 | period) + (1 | sex:age) + (1 | sex:period) +
    (1 | age:period) + (1 | area:sex) + (1 | area:age) + (1 | area:period),
  family = binomial, data = cells, se = FALSE)
cells$count <- cells$people * fitted(fit)
last <- aggregate(cbind(count, people) ~ area, cells[cells$year == max(cells$year), ], sum)
write.csv(data.frame(id = last$area, estimate = last$count / last$people), row.names = FALSE)
