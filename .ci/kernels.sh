# Sourced by the checks of constant time. Valgrind hides ADX, so a library as it is installed runs its portable code there.

# with_kernels ARCHIVE OBJECT: the same code, which starts out believing that the processor has the extensions.
with_kernels() {
  local answer features
  ld -r --whole-archive "$1" -o "$2.own"
  answer=$(nm --format=just-symbols "$2.own" | grep 'processor7present10extensions7STORAGE')
  features=$(nm --format=just-symbols "$2.own" | grep 'processor8FEATURES')
  objcopy --globalize-symbol="$answer" --globalize-symbol="$features" "$2.own"
  cc -Wall -Wextra -pedantic -Werror -DANSWER="\"$answer\"" -DFEATURES="\"$features\"" -r tests/secret/extensions.c "$2.own" -o "$2"
}

# runs_kernels COMMAND...
runs_kernels() {
  valgrind --quiet --tool=callgrind --callgrind-out-file="$1.calls" "$@" 2>/dev/null || true
  grep -q montgomery_strip "$1.calls"
}
