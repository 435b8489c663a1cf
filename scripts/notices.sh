#!/bin/sh
# Writes notices.html from Cargo.lock, into the folder that is named.
# It is plain sh and awk, so that scripts/serve needs no Node.
set -eu

tab=$(printf '\t')
host=$(rustc -vV | sed -n 's/^host: //p')
metadata=$(cargo metadata --locked --all-features --format-version 1)
folders=$(printf '%s' "$metadata" | grep -o '"manifest_path":"[^"]*' | sed 's/.*"//; s/Cargo.toml$//' | tr -s '\\' /)
tree=$(cargo tree --locked --package stardisc --package stardisc-page --edges normal,no-proc-macro --target wasm32-unknown-unknown --target "$host" \
    --prefix none --color never --format "{p}$tab{l}$tab")

# Usage: part NAME LICENCE AUTHORS [FILE...]
part() { (IFS=$tab && printf '%s\n' "$*"); }

# Usage: crate NAME VERSION LICENCE
crate() {
    folder=$(printf '%s\n' "$folders" | grep -F "/$1-$2/" || printf '%s\n' "$folders" | grep -F "/$1/")
    authors=$(awk '/^authors = /, /]/' "${folder}Cargo.toml" | sed -n 's/^[^"]*"\([^"<]*[^"< ]\).*/\1/p' | paste -sd, - | sed 's/,/, /g')
    # Of a choice of licences, only the one that is taken needs its text.
    case $3 in *AND*) taken=all ;; *MIT*) taken=MIT ;; *) taken=all ;; esac
    set -- "$1 $2" "$3" "${authors:-The authors of $1}"
    for file in "$folder"[Ll][Ii][Cc][Ee][Nn]* "$folder"LICENSES/* "$folder"COPY* "$folder"NOTICE* "$folder"UNLICENSE*; do
        case $taken:${file##*/} in MIT:*APACHE* | MIT:*Apache* | MIT:*CC0*) continue ;; esac
        if [ -f "$file" ]; then set -- "$@" "$file"; fi
    done
    part "$@"
}

parts=$(
    part stardisc MIT "" LICENSE
    part "Joe and Kuo's direction numbers for Sobol' points" BSD-3-Clause "" src/sources/sobol-joe-kuo.LICENSE
    part "The typeface, from Adobe's Source Sans 3" OFL-1.1 "" www/font/OFL.txt
    part "Rust's standard library" "MIT OR Apache-2.0" "The Rust Project Contributors"
    printf '%s\n' "$tree" | sed -n "s/^\([^ ]*\) v\([^ $tab]*\)[^$tab]*$tab\([^$tab]*\).*/\1 \2 \3/p" | LC_ALL=C sort -u |
        while read -r name version licence; do
            case $name in stardisc*) ;; *) crate "$name" "$version" "$licence" ;; esac
        done
)
# A check that fails must leave no file, which the next build would take for a finished one.
rm -f "$1/notices.html"
page=$(printf '%s\n' "$parts" | LC_ALL=C awk -f scripts/notices.awk - www/notices.html)
printf '%s\n' "$page" >"$1/notices.html"
