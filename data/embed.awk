# Turns tables into a C array of so_built_in, which is called as the variable `array` says.
# The tables hold nothing that C would need escaped, and the build stops if one ever does.

BEGIN {
    print "#include \"formats/built-in.h\"\n"
    print "const so_built_in " array "[] = {"
}

FNR == 1 {
    name = FILENAME
    sub(/.*\//, "", name)
    sub(/\.tsv$/, "", name)
    print (NR > 1 ? "}, " : "") "{\"" name "\","
}

/["\\?]/ { exit 1 }

{ print "\"" $0 "\\n\"" }

END { print "}, {0}};" }
