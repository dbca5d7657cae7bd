# Times the fit of every subset of up to 4 descriptors, one by one: Rscript subsets.R feh35_input.csv
table <- read.csv(commandArgs(trailingOnly = TRUE)[1])
y <- table[[2]]
x <- as.matrix(table[, -(1:2)])
time <- system.time(for (size in 1:4) {
  subsets <- combn(ncol(x), size)
  squares <- apply(subsets, 2, function(terms) sum(.lm.fit(cbind(1, x[, terms]), y)$residuals^2))
})
message("R's best: ", paste(colnames(x)[subsets[, which.min(squares)]], collapse = ", "))
cat(time[["elapsed"]], time[["user.self"]] + time[["sys.self"]], "\n")
