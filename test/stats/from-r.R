# Writes the expected values of from-r.test.js: Rscript from-r.R > from-r.json
# The inputs are formulas, which the test repeats.
i <- 1:100
x <- 20 * ((i * 37) %% 101 / 101)^2
y <- 10 + x / 3 + 2 * sin(x) + cos(i * i)
w <- (i %% 7) / 2
at <- c(0.5, 4, 11, 19, 21)
new <- data.frame(x = at)

json <- function(numbers) sprintf("[%s]", toString(sprintf("%.15g", numbers)))
local <- function(...) predict(loess(y ~ x, ..., surface = "direct"), new)
upper <- function(model, ...) suppressWarnings(predict(model, new, ...))[, "upr"]
kernel <- function(name) {
  density(c(0, 1), bw = 2, kernel = name, from = -1, to = 3, n = 2^16 + 1)$y[c(1, 2^15 + 1, 2^16 + 1)]
}
values <- list(
  confidence = upper(lm(y ~ x), interval = "confidence"),
  weightedConfidence = upper(lm(y ~ x, weights = w), interval = "confidence", level = 0.5),
  weightedPrediction = upper(lm(y ~ x, weights = w), interval = "prediction", level = 0.999),
  smooth = local(),
  smoothSpan29 = local(span = 0.29, degree = 1),
  smoothSpan3 = local(span = 3),
  smoothDegree0 = local(degree = 0),
  smoothWeighted = local(weights = w),
  density = sapply(at, function(t) sum(w * dnorm(t, y, bw.nrd0(y))) / sum(w)),
  bandwidths = sapply(list(x, y, c(1, 1, 1, 1, 9), c(-4, -4), c(0, 0, 0)), bw.nrd0),
  quantiles = quantile(y, c(0, 0.1, 0.5, 0.975, 1)),
  closedRight = hist(round(y), seq(6, 22, 2), plot = FALSE)$counts,
  t975 = qt(0.975, c(1, 2, 7, 199, 5000, 1e7)),
  t99995 = qt(0.99995, c(1, 2, 7, 199, 5000, 1e7))
)
for (name in c("epanechnikov", "triangular", "rectangular", "biweight", "cosine")) values[[name]] <- kernel(name)
cat("{", paste0('"', names(values), '": ', sapply(values, json), collapse = ",\n"), "}\n")
