# shellcheck shell=bash
# Completion for the so-* tools. It asks each tool for its options and their values, so it needs no
# list of its own.

# The words that a tool offers when it refuses a value: "'?' is not one, two or three", or
# "?: no such file, and no such built-in; those are one, two, three".
_selfopt_choices() {
    "$@" 2>&1 </dev/null | sed -nE "
        s/.*'\?'( is not|; choose) (([a-z0-9-]+, )*[a-z0-9-]+) or ([a-z0-9-]+)$/\2 \4/p
        s/.*no such built-in; those are //p" | tr -d ,
}

_selfopt_list() {
    "$1" --list 2>/dev/null | awk '!/^#/ && $1 != "name" { print $1 }'
}

_selfopt() {
    local tool=$1 word=$2 previous=$3 words='' takes_files=false
    local neighbours=${tool%"${tool##*/}"} # the other tools are in the same folder
    if [[ $word == -* ]]; then
        words=$("$tool" --help | sed -nE 's/^ +(-., )?(--[a-z-]+).*/\2/p')
    elif [[ $previous == -* ]] && "$tool" --help | grep -Eq -- "^ +(-., )?$previous(, | [^ ])"; then
        case $previous in
        --groups | --positions | --table) words=$(_selfopt_choices "${neighbours}so-cluster" '?') takes_files=true ;;
        --data) words='randi randi-unc31' takes_files=true ;;
        --gap-file) words=$(_selfopt_list "${neighbours}so-read") takes_files=true ;;
        *) words=$(_selfopt_choices "$tool" "$previous" '?' --help) ;;
        esac
    else
        takes_files=true
        case ${tool##*/} in
        so-generate) words=$(_selfopt_choices "$tool" '?') takes_files=false ;;
        so-measure | so-plot) words=$(_selfopt_choices "$tool" '?') ;;
        so-read | so-reproduce) words=$(_selfopt_list "$tool") ;;
        so-cluster) words=sohn ;;
        so-sweep) words='so-ctrnn so-hopfield' ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    if $takes_files; then
        compopt -o filenames 2>/dev/null
        mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$word")
    fi
}

complete -o default -F _selfopt so-activity so-attractors so-cluster so-collapse so-compare so-ctrnn \
    so-generate so-ground so-hopfield so-info so-inhibit so-lesion so-measure so-plot so-read \
    so-reproduce so-rewire so-select so-stimulate so-summary so-sweep so-validate so-write
