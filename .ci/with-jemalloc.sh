#!/bin/bash
# Debian's rustc spends a tenth of its time in the C library's allocator. Unlike dash, bash passes on every variable.
LD_PRELOAD=libjemalloc.so.2 exec "$@"
