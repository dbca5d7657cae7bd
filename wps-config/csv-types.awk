# Prints the types of a CSV file's columns as GDAL's .csvt has them, and on a second line "text" if a column of ids
# looks like numbers but would not survive as such: GeoServer's CSV store reads both 2.1 and 2.10 as 2.1.
BEGIN { FS = "," }
{
  sub(/\r$/, "")
  line = line $0
  # A quoted cell may go on in the next line.
  if (gsub(/"/, "\"", line) % 2) next
  parts = split(line, part, "\"")
  line = ""
  for (i = 1; i <= parts; i++) {
    if (i % 2 == 0) gsub(/,/, ";", part[i])
    line = line part[i]
  }
  $0 = line
  line = ""
}
!columns {
  columns = NF
  for (i = 1; i <= NF; i++) named[i] = tolower($i) ~ /(^|[^a-z])(id|no|nr)([^a-z]|$)|(id|code|number|station|site|gauge)$/
  next
}
NF {
  for (i = 1; i <= columns; i++) {
    if (text[i]) continue
    cell = $i
    gsub(/^[ \t]+|[ \t]+$/, "", cell)
    if (cell !~ /^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?[dDfF]?$/) {
      text[i] = 1
      continue
    }
    if (cell !~ /^(0|-?[1-9][0-9]*)$/ || length(cell) > 9) real[i] = 1
    # Under any name, a column may hold ids if it spells one number in two ways, other than 2 and 2.0.
    sub(/\.0*$/, "", cell)
    number = sprintf("%.17g", cell)
    if ((i, number) in spelling) {
      if (spelling[i, number] != cell "") named[i] = 1
    } else if (seen[i]++ < 100000) spelling[i, number] = cell ""
  }
}
END {
  for (i = 1; i <= columns; i++) {
    if (!text[i] && real[i] && named[i]) text[i] = spoilt = 1
    printf "%s%s", text[i] ? "String" : real[i] ? "Real" : "Integer", i < columns ? "," : "\n"
  }
  if (spoilt) print "text"
}
