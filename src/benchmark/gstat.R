# The peer's job for RainfallBenchmark: prediction and variance on 1000 x 1000 points from the 79 Swiss stations.
# Usage: Rscript gstat.R FOLDER ok|ked, where FOLDER holds swiss_lmoments.csv. Needs the package gstat.
suppressMessages({
  library(sp)
  library(gstat)
})
arguments <- commandArgs(trailingOnly = TRUE)
stations <- read.csv(file.path(arguments[1], "swiss_lmoments.csv"))
centres <- function(values) min(values) + (1:1000 - 0.5) * diff(range(values)) / 1000
cells <- expand.grid(x = centres(stations$x), y = centres(stations$y))
cells$altitude_m <- 400 + seq_len(nrow(cells)) %% 1000
coordinates(stations) <- ~ x + y
coordinates(cells) <- ~ x + y
trend <- if (arguments[2] == "ked") mean_mm ~ altitude_m else mean_mm ~ 1

time <- system.time(krige(trend, stations, cells, vgm(45, "Exp", 40000, 4), debug.level = 0))
cat(time["elapsed"], time["user.self"] + time["sys.self"], "\n")
