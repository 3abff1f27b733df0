# Writes the sample files of this folder with other people's writers, so that our readers are not tested against themselves.
# All the data is synthetic. Needs R with haven, foreign, openxlsx and sf, and Gnumeric's ssconvert. Run it from this folder.
library(haven)
library(openxlsx)
library(sf)

people <- data.frame(
  district = c("Ségou", "São Tomé", "Kayes", "Ségou", "Kayes", "São Tomé"),
  code = c("001", "1", "010", "001", "", "1"),
  age = c(15L, 49L, NA, -3L, 100L, 2000000L),
  weight = c(0.1, 1234.5678, 1e-7, 151, -99, NA),
  hiv = c(1, 0, 0, NA, NA, NA),
  remark = c("", "short", paste0(strrep("long é ", 400), "end"), "", "short", ""))
write.csv(people, "people.csv", row.names = FALSE, na = "")

# Stata: haven's versions 8, 10, 12, 13, 14 and 15 are formats 113, 114, 115, 117, 118 and 119.
stata <- people
stata$hiv <- labelled(
  c(1, 0, 0, NA, tagged_na("a"), tagged_na("z")), c("Négatif" = 0, "Positif" = 1, "Refusé" = tagged_na("a")))
formats <- c(`113` = 8, `114` = 10, `115` = 12, `117` = 13, `118` = 14, `119` = 15)
for (format in names(formats)) {
  columns <- if (format < "117") names(stata) != "remark" else TRUE
  write_dta(stata[columns], sprintf("people-%s.dta", format), version = formats[[format]])
}
foreign::write.dta(
  data.frame(district = iconv(people$district, "UTF-8", "CP1252"), hiv = factor(c("yes", "no", "no", NA, NA, NA))),
  "people-1252.dta", version = 10)

spss <- people
spss$hiv <- labelled_spss(
  c(1, 0, 0, NA, 7, 98), c("Négatif" = 0, "Positif" = 1, "Refusé" = 7), na_values = 7, na_range = c(90, 99))
spss$code <- labelled_spss(c("001", "1", "010", "001", "XX", "1"), c(First = "001"), na_values = "XX")
spss$laboratory_result <- labelled_spss(
  c("reactive-1", "nonreact", "nonreact", "lost", "lost", "lost"), c(Positive = "reactive-1"), na_values = "lost")
spss$share <- structure(c(12.5, 0, 100, 14.154, NA, 7), format.spss = "PCT6.1")
write_sav(spss, "people-plain.sav", compress = "none")
write_sav(spss, "people-bytecode.sav", compress = "byte")
write_sav(spss, "people.zsav", compress = "zsav")

# No writer at hand makes big-endian files, or Stata's byte, int and float, so these two are laid out here and haven reads them.
number <- function(x, size) writeBin(x, raw(), size = size, endian = "big")
int <- function(x, size = 4) number(as.integer(x), size)
text <- function(x, width, pad = 0) unlist(lapply(x, function(s) c(charToRaw(s), rep(as.raw(pad), width - nchar(s)))))
writeBin(c(
  int(c(114, 1, 1, 0), 1), int(5, 2), int(3), raw(99), as.raw(251:255), text(c("b", "i", "l", "f", "d"), 33), raw(12),
  text(rep("%9.0g", 5), 49), raw(5 * 33 + 5 * 81 + 5),
  int(100, 1), int(32740, 2), int(2147483620), number(0.1, 4), number(0.1, 8),
  int(-127, 1), int(-32767, 2), int(-2147483647), number(-16777216, 4), number(-1e300, 8),
  int(101, 1), int(32742, 2), int(2147483647), number(2^127, 4), number(2^1023, 8)), "big-endian.dta")
back <- read_dta("big-endian.dta")
stopifnot(back$i[1:2] == c(32740, -32767), back$d[1] == 0.1, is.na(back[3, ]))
writeBin(c(
  text("$FL2", 4), text("@(#) SPSS DATA FILE", 60, 32), int(c(2, 1, 1, 0, 3)), number(100, 8), text("01 Jan 1612:00:00", 84, 32),
  int(c(2, 0, 0, 0, 0x050802, 0x050802)), text("X", 8, 32), int(c(999, 0)),
  as.raw(c(105, 253, 255, 252, 0, 0, 0, 0)), number(0.1, 8)), "big-endian.sav")
stopifnot(identical(as.vector(read_sav("big-endian.sav")$X), c(5, 0.1, NA)))

# A workbook as people lay one out. openxlsx stores formulas without results; Gnumeric calculates them.
book <- createWorkbook()
put <- function(sheet, x, row, column) writeData(book, sheet, x, startRow = row, startCol = column)
format_as <- function(format, rows, column) addStyle(book, "Données", createStyle(numFmt = format), rows, column)
for (sheet in c("Lisez-moi", "Données", "Faults")) addWorksheet(book, sheet)
put("Lisez-moi", "Synthetic data", 1, 1)
put("Données", "Prévalence par district, 2016", 1, 2)
put("Données", data.frame(
  " District " = c("Ségou", "São Tomé", "Kayes"), code = c(1, 20, 300), province = c("Nord", NA, "Sud"),
  prevalence = c(0.125, 0.07, 0.14154), adults = c("1 234,5", "2000", "31 000"), check.names = FALSE), 3, 2)
put("Données", "doubled", 3, 7)
writeFormula(book, "Données", sprintf("E%d*2", 4:6), startRow = 4, startCol = 7)
put("Données", "Source: synthetic data", 8, 2)
format_as("000", 4:6, 3)
format_as("0.0%", 4:6, 5)
mergeCells(book, "Données", 4, 4:5)
put("Faults", data.frame(area = c("A", "B", "C", "D"), value = 1), 1, 1)
writeFormula(book, "Faults", c("1/0", "NA()", "1-1"), startRow = 2, startCol = 2)
saveWorkbook(book, "uncalculated.xlsx", overwrite = TRUE)
system("ssconvert --recalc -T Gnumeric_Excel:xlsx2 uncalculated.xlsx districts.xlsx")
system("ssconvert --recalc -T Gnumeric_Excel:excel_biff8 uncalculated.xlsx districts.xls")
system("ssconvert --recalc -T Gnumeric_Excel:excel_biff7 uncalculated.xlsx districts-95.xls")

# Ségou has a hole that Kayes fills, São Tomé is in two parts, and Gao is an island.
square <- function(x, y, side = 1) cbind(x + side * c(0, 1, 1, 0, 0), y + side * c(0, 0, 1, 1, 0))
map <- st_sf(
  name = c("Ségou", "Kayes", "São Tomé", "Gao"), number = c(1, 2, 3, 4), surveyed = as.Date(c("2016-01-01", NA, NA, NA)),
  geometry = st_sfc(
    st_multipolygon(list(list(square(33, -14), square(33.25, -13.75, 0.5)))),
    st_multipolygon(list(list(square(33.25, -13.75, 0.5)))),
    st_multipolygon(list(list(square(34, -14)), list(square(34, -11)))),
    st_multipolygon(list(list(square(31, -11)))), crs = 4326))
st_write(map, "map.geojson", delete_dsn = TRUE, quiet = TRUE)
st_write(map, "map.shp", delete_dsn = TRUE, quiet = TRUE)
st_write(st_transform(map, 32736), "utm.shp", layer_options = c("ENCODING=UTF-8", "SHPT=POLYGONZ"), delete_dsn = TRUE, quiet = TRUE)
unlink(c("map.shx", "utm.shx"))

# R's foreign writes Stata's formats 108 and 110. Format 111 differs from 110 only in how it names the types.
old <- data.frame(town = c("Soma", "Nan", "Gao"), age = c(15L, NA, 2147483646L), weight = c(0.1, NA, 2), hiv = factor(c("yes", "no", NA)))
foreign::write.dta(old, "foreign-108.dta", version = 6)
foreign::write.dta(old, "foreign-110.dta", version = 7)
bytes <- readBin("foreign-110.dta", raw(), 1e5)
bytes[c(1, 110:113)] <- as.raw(c(111, 4, 253, 255, 253))
writeBin(bytes, "foreign-111.dta")
stopifnot(identical(foreign::read.dta("foreign-111.dta")$age, old$age))
foreign::write.dbf(transform(old, age = c(15L, NA, 49L), urban = c(TRUE, FALSE, NA)), "foreign.dbf")
