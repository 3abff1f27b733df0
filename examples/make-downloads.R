# Writes the synthetic files of the templates dhs, phia and district-estimates, in the shape of the real downloads, for the
# invented country of national-round. Then reads them back, and writes what R's survey makes of them for the tests to expect.
# usage: Rscript examples/make-downloads.R    from the project's root; needs survey and foreign
suppressMessages(library(survey))
library(foreign)
set.seed(2026)
options(survey.lonely.psu = "adjust", survey.replicates.mse = TRUE, scipen = 99)
path <- function(...) file.path("examples", ...)
csv <- function(table, ..., na = "") write.csv(table, path(...), row.names = FALSE, quote = FALSE, na = na)
country <- merge(read.csv(path("national-round/districts.csv")), read.csv(path("national-round/truth.csv")))
provinces <- sort(unique(country$province))

# People in clusters, each in one of the given rows of the country. Prevalence is higher in women, and rises with age.
interview <- function(district, size, oldest) {
  cluster <- rep(seq_along(district), each = size)
  people <- data.frame(
    cluster, country[district[cluster], c("district", "province")], household = rep(seq_len(size / 2), each = 2), line = 1:2,
    urban = rbinom(length(district), 1, country$urban[district])[cluster], woman = rbinom(length(cluster), 1, 0.54),
    weight = (runif(length(district), 0.6, 1.6) * sqrt(country$adults[district] / mean(country$adults)))[cluster],
    row.names = NULL)
  people$age <- 15L + as.integer(floor(rbeta(nrow(people), 1, 1.6) * (ifelse(people$woman, oldest[1], oldest[2]) - 14)))
  risk <- qlogis(country$prevalence[district]) + rnorm(length(district), 0, 0.2)
  people$hiv <- rbinom(nrow(people), 1, plogis(risk[cluster] + 0.4 * people$woman + 0.04 * (people$age - 35)))
  people$tested <- rbinom(nrow(people), 1, 0.9) == 1
  people
}

# DHS: the women's and men's recodes, the test results and the clusters' GPS table.
region <- which(country$province %in% provinces[1:2])
people <- interview(rep(region, each = 5), 32, c(49, 59))
people$stratum <- 2L * match(people$province, provinces) - people$urban
recode <- function(rows, prefix, file) {
  table <- with(rows, data.frame(
    v001 = cluster, v002 = household, v003 = line, v005 = as.integer(1e6 * weight), v012 = age, v021 = cluster, v022 = stratum,
    v024 = factor(tolower(province)), v025 = factor(urban, 1:0, c("urban", "rural"))))
  write.dta(setNames(table, paste0(prefix, names(table))), path("dhs", file), version = 10)
}
recode(subset(people, woman == 1), "", "XXIR81FL.DTA")
recode(subset(people, woman == 0), "m", "XXMR81FL.DTA")
results <- with(subset(people, tested), data.frame(
  hivclust = cluster, hivnumb = household, hivline = line, hiv03 = ifelse(runif(length(hiv)) < 0.006, 9L, hiv),
  hiv05 = as.integer(1e6 * weight * ifelse(woman, 1.05, 1.15))))
results$hiv03[c(40, 900)] <- 8L
# write.dta labels the values 1, 2, 3 and so on. The codes start from 0, so the list of values at the file's end is shifted.
labels <- c("hiv negative", "hiv  positive", "hiv2 positive", "hiv1 & hiv2 positive", paste("error", 4:6), "indeterminate",
            "no final result", "inconclusive")
attr(results$hiv03, "levels") <- labels
write.dta(results, path("dhs/XXAR81FL.DTA"), version = 10)
bytes <- readBin(path("dhs/XXAR81FL.DTA"), raw(), 1e6)
bytes[length(bytes) - sum(nchar(labels) + 1) - 39:0] <- writeBin(0:9, raw(), endian = "little")
writeBin(bytes, path("dhs/XXAR81FL.DTA"))
write.dbf(with(people[!duplicated(people$cluster), ], data.frame(
  DHSID = sprintf("XX2026%08d", cluster), DHSCC = "XX", DHSYEAR = 2026, DHSCLUST = cluster + 0, ADM1NAME = district,
  DHSREGNA = province, URBAN_RURA = ifelse(urban, "U", "R"), LATNUM = 0, LONGNUM = 0)), path("dhs/XXGE81FL.dbf"))

# PHIA: the adults' biomarkers. Each of 32 strata has two clusters, and its replicate drops one and doubles the other.
people <- interview(as.vector(sapply(provinces[1:4], function(p) sample(which(country$province == p), 16, TRUE))), 20, c(64, 64))
answer <- function(asked, chance) ifelse(asked, 2L - rbinom(length(asked), 1, chance), 99L)
bio <- with(people, data.frame(
  personid = sprintf("XX%04d%02d%02d", cluster, household, line), gender = 1L + woman, age, province, bt_status = 2L - tested,
  hivstatusfinal = ifelse(tested, 2L - hiv, 99L), varstrat = (cluster + 1) %/% 2, varunit = 2 - cluster %% 2,
  btwt0 = ifelse(tested, round(700 * weight * runif(length(weight), 0.8, 1.25)), NA)))
bio$tri90 <- ifelse(bio$hivstatusfinal == 1, 1L, 2L)
bio$tri90aware <- answer(bio$tri90 == 1, 0.85)
bio$tri90art <- answer(bio$tri90aware == 1, 0.93)
bio$tri90vls <- answer(bio$tri90art == 1, 0.9)
for (h in 1:32) bio[sprintf("btwt%03d", h)] <- bio$btwt0 * ifelse(bio$varstrat == h, 2 * (bio$varunit - 1), 1)
csv(bio, "phia/xxphia2026adultbio.csv", na = ".")

# District estimates: a report's table under its title, a wide census with HXL tags, and clinics' counts by quarter.
households <- read.csv(path("national-round/households.csv"))
design <- svydesign(~ea, strata = ~province, weights = ~wt, data = households, nest = TRUE)
published <- svyby(~hiv, ~district, design, svymean, na.rm = TRUE)
published <- subset(published, se > 0)
total <- svymean(~hiv, design, na.rm = TRUE)
writeLines(c(
  "Table 14.2 HIV prevalence by district among adults aged 15 to 49 (synthetic),,", ",,",
  "District name,Percentage HIV positive,Standard error",
  sprintf("%s,%.1f,%.2f", c(published$district, "Total"), 100 * c(published$hiv, coef(total)), 100 * c(published$se, SE(total)))),
  path("district-estimates/published.csv"))
bands <- c("00_14" = 0.88, "15_24" = 0.4, "25_34" = 0.3, "35_49" = 0.3, "50plus" = 0.24)
census <- data.frame(ADM1_EN = country$province, ADM2_EN = country$district)
for (sex in c("F", "M")) for (band in names(bands)) {
  census[paste(sex, band, sep = "_")] <- round(country$adults * bands[band] * runif(nrow(country), 0.47, 0.53))
}
census$T_TL <- rowSums(census[-(1:2)])
tags <- c("#adm1+name", "#adm2+name", tolower(sub("(.)_", "#population+\\1+age_", names(census)[3:12])), "#population+total")
csv(rbind(tags, census), "district-estimates/census.csv")
clinics <- expand.grid(quarter = 1:4, year = 2024:2025, district = country$district, stringsAsFactors = FALSE)[3:1]
place <- match(clinics$district, country$district)
clinics$tested <- rpois(nrow(clinics), country$adults[place] / 80)
clinics$positive <- rbinom(nrow(clinics), clinics$tested, country$anc[place])
csv(clinics, "district-estimates/clinics.csv")
invisible(file.copy(path("national-round/districts.geojson"), path("district-estimates"), overwrite = TRUE))

# What the templates must give, in the form of the cases' expected.csv.
expect <- function(table, where, column, value, tolerance = 1e-9) {
  data.frame(table, where, column, value = sprintf("%.12g", value), tolerance = format(tolerance, scientific = TRUE))
}
figures <- function(table, where, design, outcome, by = NULL) {
  if (is.null(by)) {
    found <- svymean(outcome, design)
  } else {
    found <- svyby(outcome, by, design, svymean)
    where <- do.call(sprintf, c(where, lapply(found[all.vars(by)], as.character)))
  }
  rbind(expect(table, where, "estimate", coef(found)), expect(table, where, "se", SE(found)))
}
save <- function(template, ...) {
  write.csv(rbind(...), sprintf("tests/Cli.Tests/Templates/%s.csv", template), row.names = FALSE, quote = FALSE)
}

stata <- function(file) read.dta(path("dhs", file), convert.factors = FALSE)
women <- stata("XXIR81FL.DTA")
people <- rbind(cbind(women, sex = "female"), cbind(setNames(stata("XXMR81FL.DTA"), names(women)), sex = "male"))
people <- merge(people, stata("XXAR81FL.DTA"), by.x = c("v001", "v002", "v003"), by.y = c("hivclust", "hivnumb", "hivline"))
people <- merge(people, read.dbf(path("dhs/XXGE81FL.dbf")), by.x = "v001", by.y = "DHSCLUST")
people <- transform(people, hiv = as.numeric(hiv03 %in% 1:3), age = ifelse(v012 < 25, "15-24", "25-49"))
design <- subset(svydesign(~v021, strata = ~v022, weights = ~hiv05, data = people), v012 <= 49 & hiv03 != 8)
save(
  "dhs", figures("adults/estimates.csv", "level=total", design, ~hiv),
  figures("adults/estimates.csv", "level=area;id=%s", design, ~hiv, ~ADM1NAME),
  figures("adults/breakdown.csv", "level=total;sex=%s;age=%s", design, ~hiv, ~sex + age))

bio <- subset(read.csv(path("phia/xxphia2026adultbio.csv"), na.strings = "."), bt_status == 1)
bio <- transform(
  bio, hiv = 1 * (hivstatusfinal == 1), aware = 1 * (tri90aware == 1), art = 1 * (tri90art == 1), vls = 1 * (tri90vls == 1),
  sex = c("male", "female")[gender])
design <- svrepdesign(data = bio, weights = ~btwt0, repweights = bio[sprintf("btwt%03d", 1:32)], type = "other", scale = 1, rscales = 1)
everyone <- "level=total;sex=all;age_group=all;indicator="
save(
  "phia", figures("adults/estimates.csv", "level=total", design, ~hiv),
  figures("adults/estimates.csv", "level=area;id=%s", design, ~hiv, ~province),
  figures("adults/breakdown.csv", "id=%s;sex=%s;age_group=all;indicator=hivstatusfinal", design, ~hiv, ~province + sex),
  figures("adults/breakdown.csv", paste0(everyone, "aware"), subset(design, tri90 == 1), ~aware),
  figures("adults/breakdown.csv", paste0(everyone, "on_treatment"), subset(design, tri90aware == 1), ~art),
  figures("adults/breakdown.csv", paste0(everyone, "suppressed"), subset(design, tri90art == 1), ~vls))

# The report rounds R's estimates to a tenth of a percent, and their errors to a hundredth.
save(
  "district-estimates",
  expect("districts/estimates.csv", paste0("level=area;id=", published$district), "direct", published$hiv, 5.1e-4),
  expect("districts/estimates.csv", paste0("level=area;id=", published$district), "direct_se", published$se, 5.1e-5))
adults <- rowSums(census[grep("15_24|25_34|35_49", names(census))])
anc <- with(aggregate(cbind(positive, tested) ~ district, subset(clinics, year == 2025), sum), setNames(positive / tested, district))
write.csv(
  data.frame(district = country$district, adults, anc = sprintf("%.17g", anc[country$district])),
  "tests/Cli.Tests/Templates/districts.csv", row.names = FALSE, quote = FALSE)
