# Writes a data set of an installed R package as the files that hivpipe and the peer both read.
# usage: Rscript export.R grapes|fauxmadrona FOLDER
arguments <- commandArgs(TRUE)
keep <- function(table, name) write.csv(table, file.path(arguments[2], name), row.names = FALSE)
if (arguments[1] == "grapes") {
  data(grapes, grapesprox, package = "sae")
  keep(with(grapes, data.frame(area = seq_along(var), estimate = grapehect, variance = var, x1 = area, x2 = workdays)),
       "areas.csv")
  keep(setNames(data.frame(which(as.matrix(grapesprox) > 0, arr.ind = TRUE)), c("area", "neighbour")), "neighbours.csv")
} else {
  data(fauxmadrona, package = "RDS")
  keep(with(unclass(fauxmadrona), data.frame(id, recruiter = recruiter.id, degree, outcome = disease)), "sample.csv")
}
