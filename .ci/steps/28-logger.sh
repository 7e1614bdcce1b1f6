# The logger without std, the cost of opening files, and what its C macros promise at compile time.
need_packages strace
cargo test --quiet --config profile.dev.package.abak.opt-level=0 -p abak --no-default-features --features log --test log

object=$(mktemp)
trap 'rm -f "$object"' EXIT

# Adding a file takes a few system calls, however many are open. The test adds 800 and reads them back; with the
# options of `make test`, nothing is built again.
tests=$(cargo test --no-run --workspace --features log,num-integer,rand_core,serde --message-format json |
  grep -o '"executable":"[^"]*/log-[^"]*' | cut -d'"' -f4)
strace -f -o "$object" -e trace=%%stat "$tests" --exact files::each_of_many_files_gets_a_record_once | grep -F '1 passed'
[ "$(wc -l <"$object")" -lt 10000 ]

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
