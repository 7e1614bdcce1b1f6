#!/usr/bin/env bash
# Prints the line that says where a benchmark ran.
set -euo pipefail
field() { sed -n "s/^$1[[:space:]]*: //p" /proc/cpuinfo | head -n 1; }
echo "Measured on $(field 'model name') (family $(field 'cpu family'), model $(field model), $(nproc) cores)," \
  "$(rustc --version | cut -d' ' -f1,2), cc $(cc -dumpfullversion)."
