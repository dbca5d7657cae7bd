# Times one GLS fit of the R package WREG: Rscript wreg.R SITES.csv CONCURRENT.csv
suppressMessages(library(WREG))
files <- commandArgs(trailingOnly = TRUE)
sites <- read.csv(files[1])
shared <- as.matrix(read.csv(files[2])[, -1])
time <- system.time(fit <- WREG.GLS(
  Y = log10(sites$q100),
  X = cbind(1, log10(sites$area), log10(sites$rain)),
  recordLengths = shared,
  LP3 = data.frame(S = sites$log10_sd, K = sites$lp3_k, G = sites$log_skew),
  basinChars = data.frame(Station.ID = sites$id, Lat = sites$y, Long = sites$x),
  transY = "log10", alpha = 0.01, theta = 0.98))
message("WREG's coefficients: ", paste(signif(fit$Coefs[, 1], 6), collapse = " "))
cat(time[["elapsed"]], time[["user.self"]] + time[["sys.self"]], "\n")
