# shellcheck shell=bash
# Completion for the so-* tools. It asks each tool for its options and their values, so it needs no
# list of its own.

# The words that a tool offers when it refuses a value: "'?' is not one, two or three".
_selfopt_choices() {
    "$@" 2>&1 </dev/null |
        sed -nE "s/.*'\?'( is not|; choose) (([a-z0-9-]+, )*[a-z0-9-]+) or ([a-z0-9-]+)$/\2 \4/p" | tr -d ,
}

_selfopt() {
    local tool=$1 word=$2 previous=$3 words=
    if [[ $word == -* ]]; then
        words=$("$tool" --help | sed -nE 's/^ +(-., )?(--[a-z-]+).*/\2/p')
    elif [[ $previous == -* ]] && "$tool" --help | grep -Eq -- "^ +(-., )?$previous(, | [^ ])"; then
        words=$(_selfopt_choices "$tool" "$previous" '?' --help)
    else
        case ${tool##*/} in
        so-generate | so-measure | so-plot) words=$(_selfopt_choices "$tool" '?') ;;
        so-read | so-reproduce) words=$("$tool" --list | awk '!/^#/ && $1 != "name" { print $1 }') ;;
        so-cluster) words=sohn ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    # Most operands may be files too.
    if [[ $word != -* && $previous != -* && ${tool##*/} != so-generate ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$word")
    fi
}

complete -o default -F _selfopt so-activity so-attractors so-cluster so-collapse so-compare so-ctrnn \
    so-generate so-ground so-hopfield so-info so-inhibit so-lesion so-measure so-plot so-read \
    so-reproduce so-rewire so-select so-stimulate so-summary so-sweep so-validate so-write
