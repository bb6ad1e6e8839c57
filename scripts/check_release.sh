#!/bin/sh
# Checks this classdb against the binary of an earlier release, which knows only format 1.
#
#     scripts/check_release.sh EARLIER target/release/classdb
set -eu
[ $# -eq 2 ] || { echo "usage: $0 EARLIER_BINARY THIS_BINARY" >&2; exit 2; }
earlier=$1 this=$2
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
old=$folder/old.db new=$folder/new.db

# What is added to its file, it goes on reading.
"$earlier" build 'Sp(4,3)' 'GL(2,3)' -o "$old" >/dev/null
"$this" build 'SL(4,5)' 'GL(2,3)' --power-maps -o "$old" >/dev/null
"$earlier" verify "$old" --deep >/dev/null

# Format 2, new or migrated, it refuses and leaves alone.
"$this" merge -o "$new" "$old" >/dev/null
"$this" build 'GammaL(2,4)' -o "$old" >/dev/null
for file in "$new" "$old"; do
    before=$(cksum <"$file")
    for command in verify 'sql VALUES(1) --db' 'build GL(2,2) -o' 'classes Sp(4,3) --db'; do
        # shellcheck disable=SC2086
        "$earlier" $command "$file" 2>&1 | grep -q 'has format 2.*install a newer classdb' ||
            { echo "no clear refusal from: $command $file" >&2; exit 1; }
    done
    [ "$before" = "$(cksum <"$file")" ]
done
echo ok
