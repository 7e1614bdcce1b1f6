# The logger without std, and what its C macros promise at compile time.
cargo test --quiet --config profile.dev.package.abak.opt-level=0 -p abak --no-default-features --features log --test log

object=$(mktemp)
trap 'rm -f "$object"' EXIT
# compile STATEMENT COMPILER...
compile() {
  printf '#include <abak.h>\nvoid use(const abak_logger *logger) { %s }\n' "$1" |
    "${@:2}" -Wall -Wextra -pedantic -Wformat=2 -Werror -Iinclude -c - -o "$object"
}

for compiler in "cc -xc -std=c99" "c++ -xc++ -std=c++17" "cc -xc -std=c99 -ffreestanding"; do
  compile 'ABAK_LOG_ERROR(logger, "plain"); ABAK_LOG_DEBUG(logger, "%d", 1);' $compiler
  if compile 'ABAK_LOG_ERROR(logger, "%s", 1);' $compiler 2>/dev/null; then
    echo "$compiler accepts a wrong format"
    exit 1
  fi
done

# Without the C library's headers, the macros need vsnprintf and nothing else of it.
compile 'ABAK_LOG_ERROR(logger, "%d", 1);' \
  cc -xc -std=c99 -ffreestanding -fno-stack-protector -nostdinc -isystem "$(cc -print-file-name=include)"
[ "$(nm -u "$object" | awk '$2 !~ /^(abak_|_GLOBAL_OFFSET)/ { print $2 }')" = vsnprintf ]
