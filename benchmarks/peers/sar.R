# Fits SAR Fay-Herriot by REML with R's sae, and prints each area's EBLUP and MSE.
# usage: Rscript sar.R FOLDER RESAMPLES    (FOLDER holds areas.csv and neighbours.csv; 0 resamples gives the analytic MSE)
suppressMessages(library(sae))
arguments <- commandArgs(TRUE)
areas <- read.csv(file.path(arguments[1], "areas.csv"))
pairs <- sapply(read.csv(file.path(arguments[1], "neighbours.csv")), match, areas$area)
near <- matrix(0, nrow(areas), nrow(areas))
near[rbind(pairs, pairs[, 2:1])] <- 1
near <- near / rowSums(near)
resamples <- as.integer(arguments[2])
set.seed(1)
invisible(capture.output(fit <- if (resamples == 0) {
  mseSFH(estimate ~ x1 + x2, variance, near, data = areas)
} else {
  pbmseSFH(estimate ~ x1 + x2, variance, near, B = resamples, data = areas)
}))
mse <- if (resamples == 0) fit$mse else fit$mse$mse
write.csv(data.frame(id = areas$area, eblup = c(fit$est$eblup), mse = c(mse)), row.names = FALSE)
