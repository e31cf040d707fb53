# Makes the figures in BetweenAgesTest: Rscript between-ages.R
# The likelihood is written from R's own distributions, and each bound is a root of its profile. An NA under `to` is a survivor.
logs <- list(
  cracked = data.frame(
    entry = 0,
    from = c(0, 6.12, 19.92, 29.64, 35.4, 39.72, 45.24, 52.32, 63.48),
    to = c(6.12, 19.92, 29.64, 35.4, 39.72, 45.24, 52.32, 63.48, NA),
    n = c(5, 16, 12, 18, 18, 2, 6, 17, 73)),
  wheels = data.frame(
    entry = 0,
    from = c(rep(0, 10), 400, seq(1000, 4600, 400)),
    to = c(seq(1000, 4600, 400), rep(NA, 11)),
    n = c(4, 2, 7, 5, 9, 9, 6, 22, 21, 21, 39, 49, 31, 66, 25, 30, 33, 7, 12, 19, 15)),
  mixed = data.frame(
    entry = c(0, 0, 100, 200, 0, 350, 400, 500),
    from = c(0, 310, 100, 455, 500, 600, 1250, 800),
    to = c(200, 310, 400, 455, NA, 900, NA, 1100),
    n = c(1, 1, 2, 1, 3, 4, 2, 3)))
cut <- qchisq(0.9, 1)
for (name in names(logs)) for (model in c("weibull", "lognormal")) {
  d <- logs[[name]]
  d$to[is.na(d$to)] <- Inf
  weibull <- model == "weibull"
  like <- function(scale, shape) {
    S <- function(t) if (weibull) pweibull(t, shape, scale, FALSE) else plnorm(t, log(scale), shape, FALSE)
    f <- if (weibull) dweibull(d$from, shape, scale) else dlnorm(d$from, log(scale), shape)
    max(-1e10, sum(d$n * log(ifelse(d$from == d$to, f, S(d$from) - S(d$to)) / S(d$entry))), na.rm = TRUE)
  }
  best <- function(f, near) optimize(function(x) f(near * exp(x)), c(-2.5, 1.5), maximum = TRUE, tol = 1e-11)
  size <- max(d$from)
  ofShape <- function(shape) best(function(scale) like(scale, shape), size)$objective
  top <- best(ofShape, 1)
  shape <- exp(top$maximum)
  scale <- size * exp(best(function(scale) like(scale, shape), size)$maximum)
  tenth <- function(shape) if (weibull) qweibull(0.1, shape) else qlnorm(0.1, 0, shape)
  ofAge <- function(ratio) function(age) best(function(s) like(age / ratio(s), s), shape)$objective
  bounds <- function(profile, at) {
    past <- function(x) 2 * (top$objective - profile(at * exp(x))) - cut
    lower <- uniroot(past, c(-0.1, 0), extendInt = "downX", tol = 1e-11)$root
    upper <- uniroot(past, c(0, 0.1), extendInt = "upX", tol = 1e-11)$root
    at * exp(c(0, lower, upper))
  }
  figures <- c(
    top$objective, bounds(ofShape, shape), bounds(ofAge(function(s) 1), scale), bounds(ofAge(tenth), scale * tenth(shape)))
  cat(name, model, signif(figures, 7), sep = ", ")
  cat("\n")
}
