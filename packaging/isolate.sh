#!/bin/sh
# isolate.sh RUST_ARCHIVE OUTPUT: makes an archive of one object whose only global names are abak_ ones, so that it
# links beside other Rust libraries and replaces nothing of the C library. Each function keeps its own section.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${READELF:-readelf}" -sW "$1" | awk '$5 == "GLOBAL" && $8 ~ /^abak_/ { print "-u " $8 }' >"$work/roots"
"${LD:-ld}" -r --gc-sections --force-group-allocation "@$work/roots" "$1" -o "$work/abak.o"
"${OBJCOPY:-objcopy}" --wildcard --keep-global-symbol='abak_*' --strip-debug -R .llvmbc -R .llvmcmd "$work/abak.o"
rm -f "$2"
"${AR:-ar}" rcsD "$2" "$work/abak.o"
