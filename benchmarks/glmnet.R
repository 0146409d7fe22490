# Seconds for one cv.glmnet on each bootstrap sample given, as raw doubles: n, p, then files of [y, X].
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
n <- as.integer(arguments[1])
p <- as.integer(arguments[2])
invisible(cv.glmnet(matrix(rnorm(200), 50), rnorm(50)))
for (file in arguments[-(1:2)]) {
  data <- matrix(readBin(file, "double", n * (p + 1)), n, byrow = TRUE)
  cat(system.time(cv.glmnet(data[, -1], data[, 1], nfolds = 10))[["elapsed"]], "\n")
}
