# shellcheck shell=sh
# What the tests of so-read share. TEXT is a format for printf, so it may hold \n and \351.
# shellcheck source=tests/tap.sh
. "$SOURCE/tests/tap.sh"

# A stream's edges on one line: "a>b:2" has no type, "a>b:2c" is chemical and "a>b:2e" electrical.
edges() {
    awk -F '\t' '$1 == "edge" {
        printf "%s%s>%s:%s%s", n++ ? " " : "", $2, $3, $4, $5 == "untyped" ? "" : substr($5, 1, 1) }'
}

nodes() {
    awk -F '\t' '$1 == "node" { sub(/^node\t/, ""); gsub(/\t/, "/"); printf "%s%s", n++ ? " " : "", $0 }'
}

labels() {
    awk -F '\t' '$1 == "network" { printf "%s%s#%s", n++ ? " " : "", $2, $3 }'
}

save() {
    # shellcheck disable=SC2059
    printf -- "$1" >file
}

# reads NAME EDGES TEXT [OPTIONS]
reads() {
    save "$3"
    prints "$1" "$2" "so-read --clip none ${4-} file >stream && edges <stream"
}

# notes NAME NOTE TEXT [OPTIONS]
notes() {
    save "$3"
    exits "$1" 0 "$2" "so-read ${4-} file"
    remedies file "${4-}"
}

# trusts NAME EDGES TEXT [OPTIONS]: as `reads`, and with no warning.
trusts() {
    save "$3"
    prints "$1" "$2" "so-read --quiet --clip none ${4-} file 2>&1 >stream && edges <stream"
}

# remedies FILE [OPTIONS]: runs so-read with each option that the last message offered in
# parentheses or after "give". Each must read the file, and not bring the same message again.
remedies() {
    grep -F 'warning: ' "$scratch/err" >message
    [ "$status" = 0 ] || tail -n 1 "$scratch/err" >message
    grep -Eo -- "(\(|give |or )--[a-z]+( ([a-z0-9=,]|'[^']*')+)?[;,) ]?" message |
        sed -E 's/^(\(|give |or )//; s/[;,) ]$//; s/ (if|or|with)$//; /=$|^--(names|separator|columns|sheet)$/d' >offered
    while read -r option; do
        passes "and the remedy $option works" \
            "so-read --quiet ${2-} $option $1 2>again | grep -c ^node && ! cmp -s message again"
    done <offered
}

# warns NAME WARNING TEXT [OPTIONS]
warns() {
    save "$3"
    exits "$1" 0 "$2" "so-read --quiet ${4-} file"
    remedies file "${4-}"
}

# refuses NAME MESSAGE TEXT [OPTIONS]
refuses() {
    save "$3"
    exits "$1" 1 "$2" "so-read ${4-} file"
    remedies file "${4-}"
}

# quickly COMMAND...: runs it with 1 GB and 10 s, unless a sanitizer needs more addresses than that.
# shellcheck disable=SC3045
quickly() (
    if (ulimit -v 1000000 && so-read --version) >/dev/null 2>&1; then
        ulimit -v 1000000 && ulimit -t 10
    fi
    "$@"
)
