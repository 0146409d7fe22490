# For each line "n p file" on standard input, the seconds of one cv.glmnet. The file is [y, X] as raw doubles.
suppressMessages(library(glmnet))
invisible(cv.glmnet(matrix(rnorm(200), 50), rnorm(50)))
input <- file("stdin", "r")
while (length(line <- readLines(input, 1))) {
  words <- strsplit(line, " ")[[1]]
  n <- as.integer(words[1])
  data <- matrix(readBin(words[3], "double", n * (as.integer(words[2]) + 1)), n, byrow = TRUE)
  cat(system.time(cv.glmnet(data[, -1], data[, 1], nfolds = 10))[["elapsed"]], "\n")
}
