# The peer's job for PoolingBenchmark: for each target, the 20 nearest gauges and one test with 500 simulations.
# Usage: Rscript pooling.R FOLDER, where FOLDER holds feh/ and regional/. Needs the package lmomRFA.
suppressMessages(library(lmomRFA))
folder <- commandArgs(trailingOnly = TRUE)[1]
maxima <- read.csv(file.path(folder, "feh", "annual_maxima.csv"))
basins <- read.csv(file.path(folder, "feh", "descriptors.csv"))
targets <- read.csv(file.path(folder, "regional", "feh_pooling.csv"))$target

basins <- basins[complete.cases(basins[c("dtm_area", "saar", "bfihost")]), ]
series <- split(maxima$peak_m3s, maxima$station)
basins <- basins[basins$station %in% names(series)[lengths(series) >= 10], ]
sites <- regsamlmu(series[as.character(basins$station)])

job <- function() {
  space <- t(scale(cbind(log(basins$dtm_area), log(basins$saar), basins$bfihost)))
  for (own in match(targets, basins$station)) {
    nearest <- setdiff(order(colSums((space - space[, own])^2)), own)[1:20]
    regtst(sites[nearest, ], nsim = 500)
  }
}

job()
times <- replicate(5, system.time(job()))
cat(median(times["elapsed", ]), median(times["user.self", ] + times["sys.self", ]), "\n")
