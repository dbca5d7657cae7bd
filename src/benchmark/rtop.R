# The peer's job for TopKrigingBenchmark: fit, 235 predictions and leave-one-out, with rtop's defaults.
# Usage: Rscript rtop.R FOLDER GDIST, where FOLDER holds the Austrian shapefiles and GDIST is TRUE or FALSE.
# Needs the package rtop. Without gDist it only works on sp objects.
suppressMessages({
  library(sf)
  library(sp)
  library(rtop)
})
arguments <- commandArgs(trailingOnly = TRUE)
layer <- function(name) as(st_read(arguments[1], name, quiet = TRUE), "Spatial")
gauges <- layer("observations")
targets <- layer("predictionLocations")
gauges$obs <- gauges$QSUMMER_OB / gauges$AREASQKM

set.seed(1)
time <- system.time({
  job <- createRtopObject(gauges, targets, formulaString = obs ~ 1, params = list(gDist = as.logical(arguments[2])))
  job <- rtopKrige(rtopFitVariogram(job))
  left <- rtopKrige(job, cv = TRUE)$predictions
})
stopifnot(sum(is.finite(job$predictions$var1.pred)) == nrow(targets), nrow(left) == nrow(gauges))
message("rtop's leave-one-out NSE: ", 1 - sum((left$var1.pred - gauges$obs)^2) / sum((gauges$obs - mean(gauges$obs))^2))
cat("\n", time[["elapsed"]], time[["user.self"]] + time[["sys.self"]], "\n")
