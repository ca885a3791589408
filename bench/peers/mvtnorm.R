# Times mvtnorm on the problems given as JSON on standard input. Debian: r-cran-mvtnorm r-cran-jsonlite
suppressMessages({ library(mvtnorm); library(jsonlite) })
input <- fromJSON(file("stdin"), simplifyVector = FALSE)
algorithm <- GenzBretz(maxpts = input$maxpts, abseps = input$abstol, releps = input$reltol)
side <- function(limits, none) vapply(limits, function(limit) if (is.null(limit)) none else limit, 0)

measure <- function(problem) {
  lower <- side(problem$lower, -Inf)
  upper <- side(problem$upper, Inf)
  corr <- matrix(unlist(problem$corr), length(upper))
  seconds <- as.numeric(Sys.time())
  value <- if (is.null(problem$df)) pmvnorm(lower, upper, corr = corr, algorithm = algorithm)
           else pmvt(lower, upper, df = problem$df, corr = corr, algorithm = algorithm)
  list(ms = 1000 * (as.numeric(Sys.time()) - seconds), value = c(value))
}

set.seed(1)
for (warmUp in 1:3) measure(input$problems[[1]])
results <- lapply(input$problems, measure)
cat(toJSON(list(version = format(packageVersion("mvtnorm")), results = results), auto_unbox = TRUE, digits = NA))
