# The peer's job for TransferBenchmark: regimes on two descriptors, with 1,000 permutations.
# Usage: Rscript mantel.R FOLDER, where FOLDER holds the Piedmont basins. Needs the package nsRFA.
suppressMessages(library(nsRFA))
folder <- commandArgs(trailingOnly = TRUE)[1]
basins <- read.csv(file.path(folder, "descriptors.csv"))
flows <- as.matrix(read.csv(file.path(folder, "mean_monthly_flows.csv"))[, -1])
regime <- dist(flows / rowMeans(flows), "manhattan")
model <- lm(regime ~ Hm + Ybar, data.frame(Hm = c(dist(basins$Hm)), Ybar = c(dist(basins$Ybar))))

message("nsRFA: ", paste(c(coef(model), mantel.lm(model, Nperm = 1000)), collapse = " "))
times <- replicate(5, system.time(mantel.lm(model, Nperm = 1000)))
cat(median(times["elapsed", ]), median(times["user.self", ] + times["sys.self", ]), "\n")
