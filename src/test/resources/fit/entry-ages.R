# Makes the figures in EntryAgesTest: Rscript entry-ages.R
# The likelihood is written from R's own densities, and each bound is a root of its profile.
library(survival)
logs <- list(
  mixed = data.frame(
    entry = c(0, 0, 0, 100, 200, 200, 350, 400, 500, 650, 800, 900),
    time = c(310, 720, 500, 640, 455, 1100, 980, 1250, 830, 1400, 1500, 1320),
    failed = c(1, 1, 0, 1, 1, 0, 1, 1, 1, 0, 1, 0)),
  late = data.frame(
    entry = c(100, 120, 150, 200, 200, 260, 300, 340, 900, 950),
    time = c(420, 510, 380, 610, 700, 560, 655, 480, 1010, 1100),
    failed = c(1, 1, 1, 1, 0, 1, 1, 0, 1, 1)),
  weak = data.frame(
    entry = c(100, 100, 150, 200, 300),
    time = c(180, 420, 900, 330, 700),
    failed = c(1, 1, 0, 1, 1)))
cut <- qchisq(0.9, 1)
for (name in names(logs)) for (model in c("weibull", "lognormal")) {
  d <- logs[[name]]
  weibull <- model == "weibull"
  logS <- function(t, a, b) if (weibull) pweibull(t, a, b, FALSE, TRUE) else plnorm(t, log(b), a, FALSE, TRUE)
  logf <- function(t, a, b) if (weibull) dweibull(t, a, b, TRUE) else dlnorm(t, log(b), a, TRUE)
  ll <- function(a, b) {
    v <- suppressWarnings(sum(ifelse(d$failed == 1, logf(d$time, a, b), logS(d$time, a, b)) - logS(d$entry, a, b)))
    if (is.finite(v)) v else -1e300
  }
  top <- function(f, grid) {
    i <- which.max(sapply(grid, f))
    optimize(f, grid[c(max(i - 1, 1), min(i + 1, length(grid)))], maximum = TRUE, tol = 1e-11)$objective
  }
  p <- c(0, 6)
  for (i in 1:5) p <- optim(p, function(p) -ll(exp(p[1]), exp(p[2])), control = list(reltol = 1e-16, maxit = 5000))$par
  a <- exp(p[1]); b <- exp(p[2]); best <- ll(a, b)
  byShape <- function(la) top(function(lb) ll(exp(la), exp(lb)), seq(-600, 20, 0.5))
  ratio <- function(a, share) if (weibull) (-log(1 - share))^(1 / a) else exp(a * qnorm(share))
  byAge <- function(share) function(lt) top(function(la) ll(exp(la), exp(lt) / ratio(exp(la), share)), seq(-5, 4, 0.02))
  bounds <- function(profile, at, far) sapply(c(-1, 1), function(way) {
    f <- function(x) 2 * (best - profile(x)) - cut
    if (f(at + way * far) < 0) exp(way * Inf) else exp(uniroot(f, sort(c(at, at + way * far)), tol = 1e-11)$root)
  })
  b10 <- b * ratio(a, 0.1)
  cat(name, model, signif(c(a, bounds(byShape, p[1], 3), b, bounds(byAge(if (weibull) 1 - exp(-1) else 0.5), p[2], 50),
    b10, bounds(byAge(0.1), log(b10), 50), best), 8), sep = ", ")
  if (weibull) cat("; p", signif(pchisq(2 * (best - byShape(0)), 1, lower.tail = FALSE), 8))
  cat("\n")
}
cat("at risk:", summary(survfit(Surv(entry, time, failed) ~ 1, logs$mixed))$n.risk, "\n")
