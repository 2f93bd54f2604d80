#!/bin/bash
# What every tool promises: help, a manual, exit codes, and outputs that are whole or absent.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

options_of() {
    "$1" --help | sed -nE 's/^ +(-., )?--([a-z-]+).*/\2/p'
}

undocumented() {
    options=$(options_of "$1") || return
    for option in $options; do
        grep -Eq "Fl -$option( |\$)" "$SOURCE/man/$1.1" || echo "$option"
    done
}

version=$(so-info --version | cut -d ' ' -f 2-)
for path in "$BUILD"/bin/so-*; do
    tool=${path##*/}
    prints "$tool has the version" "$tool $version" "$tool --version"
    passes "$tool lists its options" "options_of $tool | grep -x help"
    prints_nothing "$tool(1) has every option" "undocumented $tool"
    exits "$tool refuses an unknown option" 2 "Try '$tool --help'" "$tool --no-such-option"
    passes "completion knows $tool" "grep -qw $tool \"\$SOURCE/tools/completion/selfopt.bash\""
    passes "selfopt(7) names $tool" "grep -q '$tool 1' \"\$SOURCE/man/selfopt.7\""
done
passes 'CITATION.cff has the version' 'grep -qx "version: ${version#* }" "$SOURCE/CITATION.cff"'
passes 'so has the conda recipe' 'grep -qx "  version: ${version#* }" "$SOURCE/conda/recipe.yaml"'
has_figures || skip 'so-plot and all its tests' 'this build has no figures'

so-generate modular --nodes 20 >good.net
head -c 2000 good.net >cut.net
printf 'a,b\nb,a\n' >raw.csv
for tool in 'so-cluster --shuffle good.net' 'so-ctrnn --cycles 2,2,2' so-ground so-hopfield so-info \
    so-inhibit 'so-lesion --each' so-rewire so-write 'so-plot network --format png' \
    'so-select --min-weight 0.1' 'so-collapse --column cluster' 'so-stimulate --each'; do
    [[ $tool != so-plot* ]] || has_figures || continue
    exits "$tool notices a cut stream" 1 'is cut short' "$tool cut.net"
    prints "$tool then leaves the old output, and no other file" '1 kept' \
        "echo kept >out; $tool -o out cut.net; echo \$? \$(cat out; find . -name '.selfopt*')"
    exits "$tool points to so-read" 1 'raw.csv:1: not a selfopt' "$tool raw.csv"
    exits "$tool names a missing file" 1 'absent: No such file' "$tool absent"
    if [ -c /dev/full ]; then
        exits "$tool notices a full disk" 1 'No space left' "$tool good.net >/dev/full"
    fi
done

for words in '--repl 2' --repl=2 --repl; do
    exits "$words, a part of a name, is not an option" 2 \
        'unknown option --repl; this tool has --replicates (make' "so-inhibit $words"
done
exits 'a value is needed' 2 '--seed needs a value' 'so-inhibit --seed'
exits 'a flag takes no value' 2 '--quiet takes no value' 'so-inhibit --quiet=yes'
exits 'a bad value is named' 2 "--seed: '-1' is not a whole number" 'so-inhibit --seed -1'
prints 'a closed pipe ends a tool quietly' '#selfopt' \
    '{ ! so-generate modular --replicates 99 2>&3 | command head -c 8; } 3>&1'
prints 'a file too large leaves the old one' '1 kept' \
    'echo kept >out; ulimit -f 4; so-generate modular -o out; echo $? "$(cat out)"'
prints 'a recorded command is quoted for the shell' "#command so-info 'it'\\''s a; name'" \
    "cp good.net \"it's a; name\"; so-info \"it's a; name\" | grep 'command.so-info'"

# complete_word TOOL WORD PREVIOUS
complete_word() {
    bash -c '. "$SOURCE/tools/completion/selfopt.bash"; _selfopt "$@"; echo "${COMPREPLY[*]}"' - "$@"
}
prints 'completion offers options' '--states --states-cycle' 'complete_word so-hopfield --sta x'
prints 'completion offers values' 'inter intra' 'complete_word so-inhibit in --policy'
prints 'completion offers kinds' 'spatial sparse' 'complete_word so-generate sp so-generate'
prints 'completion offers built-ins' 'jarrell' 'complete_word so-read j so-read'
prints 'completion offers policies' 'predicted' 'complete_word so-inhibit p --policy'
prints 'completion offers models' 'conductance' 'complete_word so-stimulate c --model'
prints 'completion offers built-in tables' 'fenyves-signs' 'complete_word so-inhibit fenyves-s --table'
prints 'completion offers files after a flag' 'good.net' 'complete_word so-info go --quiet'
prints 'completion offers files' 'good.net' 'complete_word so-info go so-info'

finish
