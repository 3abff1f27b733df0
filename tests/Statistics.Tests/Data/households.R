# Writes households.csv, which is synthetic, and households-expected.csv, from R's survey package. Run it in this folder.
library(survey)
options(survey.lonely.psu = "adjust")
set.seed(1)

# Cluster ids restart in each stratum, areas cross strata, one stratum has one cluster, and some rows have no area or result.
clusters <- data.frame(stratum = rep(c("hills", "island", "lake", "town"), c(9, 1, 14, 6)), cluster = c(1:9, 1, 1:14, 1:6))
clusters$area <- sample(c("east", "north", "south", "west"), nrow(clusters), replace = TRUE)
clusters$risk <- rbeta(nrow(clusters), 2, 8)
people <- clusters[rep(seq_len(nrow(clusters)), sample(6:20, nrow(clusters), replace = TRUE)), ]
n <- nrow(people)
people$weight <- round(rlnorm(n, 5, 0.5), 1)
people$area[sample(n, 8)] <- NA
y <- rbinom(n, 1, people$risk)
y[sample(n, 25)] <- NA
people$hiv <- y

# Each design's P(yes) = a y + b, at the keys that PeerTests gives it.
slopes <- list(
  warner = c(0.5, 0.25), crosswise = c(-0.6, 0.8), unrelated = c(0.7, 0.075), forced = c(0.7, 0.2), mangat = c(0.7, 0.3),
  triangular = c(0.75, 0.25), kuk = c(0.65, 0.15), `mangat-singh` = c(0.64, 0.18))
ask <- function(line) ifelse(is.na(y), NA, rbinom(n, 1, line[1] * ifelse(is.na(y), 0, y) + line[2]))
unmask <- function(answer, line) (answer - line[2]) / line[1]
values <- list(hiv = y)
for (design in names(slopes)) {
  people[[design]] <- ask(slopes[[design]])
  values[[design]] <- unmask(people[[design]], slopes[[design]])
}

people$device <- sample(1:2, n, replace = TRUE)
first <- c(0.7, 0.3)
seconds <- list(`two-way-1` = c(0.6, 0.2), `two-way-2` = c(0.8, 0.2), `kim-warde` = c(2 / 1.3 - 1, 1 - 1 / 1.3))
for (design in names(seconds)) {
  answer <- people[[design]] <- ifelse(people$device == 1, ask(first), ask(seconds[[design]]))
  values[[design]] <- ifelse(people$device == 1, unmask(answer, first), unmask(answer, seconds[[design]]))
}
again <- c(-0.4, 0.7)
people$answer2 <- ifelse(people$device == 2, ask(again), NA)
values$`two-way-1` <- ifelse(people$device == 2, (values$`two-way-1` + unmask(people$answer2, again)) / 2, values$`two-way-1`)

estimates <- function(column, ids) {
  design <- svydesign(ids, strata = ~stratum, weights = ~weight, nest = TRUE, data = cbind(people, value = values[[column]]))
  row <- function(id, rows) {
    rows <- rows & !is.na(values[[column]])
    mean <- svymean(~value, design[rows, ], deff = "replace")
    data.frame(
      column, clustered = length(all.vars(ids)), id, n = sum(rows),
      estimate = signif(coef(mean), 12), se = signif(SE(mean)[1], 12), deff = signif(deff(mean)[1], 12))
  }
  groups <- function(labels) lapply(sort(unique(labels)), function(id) row(id, labels %in% id))
  do.call(rbind, c(list(row("all", TRUE)), if (column == "hiv") groups(people$stratum), groups(people$area)))
}

expected <- do.call(rbind, c(list(estimates("hiv", ~1)), lapply(names(values), estimates, ids = ~cluster)))
write.csv(people[names(people) != "risk"], "households.csv", row.names = FALSE, quote = FALSE, na = "")
write.csv(expected, "households-expected.csv", row.names = FALSE, quote = FALSE)
