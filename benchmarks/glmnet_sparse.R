# For each line on standard input, the seconds of one glmnet path on the sparse data in that folder.
suppressMessages(library(glmnet))
input <- file("stdin", "r")
while (length(folder <- readLines(input, 1))) {
  read <- function(name, kind) readBin(file.path(folder, name), kind, file.size(file.path(folder, name)) / 4)
  y <- read("y", "double")
  starts <- read("indptr", "integer")
  X <- new("dgCMatrix", i = read("indices", "integer"), p = starts, x = read("data", "double"),
           Dim = c(length(y), length(starts) - 1L))
  cat(system.time(glmnet(X, y))[["elapsed"]], "\n")
}
