# Windows with MinGW, under Wine: the suites on both libraries, a user's project, the logger's files and the calculator.
# Then the same suites on MSVC's DLL.
. .ci/cross.sh
need_packages gcc-mingw-w64-x86-64-posix g++-mingw-w64-x86-64-posix wine wine64 clang-19 lld-19 llvm-19
target=x86_64-pc-windows-gnu
add_target $target

export WINEPREFIX=$toolchain/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= LC_ALL=C.UTF-8
trap 'wineserver -k || true' EXIT
wineboot --init >/dev/null 2>&1
x86_64-w64-mingw32-gcc -shared -Wall -Wextra -pedantic -Werror .ci/wine/bcryptprimitives.c -ladvapi32 \
  -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
mingw=-DCMAKE_TOOLCHAIN_FILE=$PWD/packaging/toolchains/mingw-w64.cmake

# The rest need POSIX, or the Rust runner's count of the global heap.
hosted=$(cd c_tests/suites/hosted && ls | grep -v '^sweep_\|cancelled_threads\|^errno_threads\|^logger_files' | paste -sd';')
cmake_suites windows "$mingw" -DLIBRARIES='abak;shared' -DHOSTED_SUITES="$hosted"
diff <(exported_names) <(x86_64-w64-mingw32-objdump -p "$toolchain/windows/abak.dll" | sed -n 's/^\t\[ *[0-9]*\] \([a-z_]\)/\1/p' | sort)

echo "a user's project, on an installation"
work=$toolchain/windows-user
rm -rf "$work"
mkdir -p "$work/abak"
ln -s "$toolchain/windows/abak/cargo" "$work/abak"
{
  cmake -S . -B "$work/abak" "$mingw" -DABAK_CARGO="$toolchain/bin/cargo" && quickly cmake --build "$work/abak" &&
    cmake --install "$work/abak" --prefix "$work/prefix" &&
    cmake -S packaging/tests -B "$work/project" "$mingw" -DCMAKE_PREFIX_PATH="$work/prefix" &&
    cmake --build "$work/project" && cmake --install "$work/project" --prefix "$work/bundle"
} >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
answer=1267650600228229401496703205376
for program in project/static bundle/bin/shared; do wine "$work/$program.exe" | tr -d '\r' | grep -xF $answer; done

echo "the calculator, on the core that is already built"
cargo_options=(--release --target $target --target-dir "$toolchain/windows/abak/cargo")
quickly cross_cargo build "${cargo_options[@]}" -p abak-calc -p abak-ffi --features abak-ffi/standalone --bin abak-calc
calculator=$toolchain/windows/abak/cargo/$target/release/abak-calc.exe
printf '2 100 ^\r\n1 0 /\r\n' >"$work/żółw.txt"
diff <(wine "$calculator" "$work/żółw.txt" - <<<'6 7 *' 2>/dev/null) <(printf '%s\n' $answer Error 42)

echo "Rust's tests of the logger"
CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine \
  quickly cross_cargo test "${cargo_options[@]}" -p abak --no-default-features --features std --test log

echo "the libraries for MSVC, linked with MinGW's import libraries and a stand-in for Microsoft's start-up code"
work=$toolchain/msvc
mkdir -p "$work"
PATH=/usr/lib/llvm-19/bin:$PATH
ln -sf "$(command -v clang-19)" "$work/clang-cl"
for library in kernel32 ntdll userenv ws2_32 dbghelp ucrtbase; do
  ln -sf "$(x86_64-w64-mingw32-gcc -print-file-name=lib$library.a)" "$work/$library.lib"
done
clang-19 --target=x86_64-pc-windows-msvc -Wall -Wextra -pedantic -Werror -c .ci/wine/msvc_runtime.c -o "$work/runtime.obj"
{
  cmake -S . -B "$work/build" -DABAK_CARGO="$toolchain/bin/cargo" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_C_COMPILER="$work/clang-cl" -DCMAKE_C_COMPILER_TARGET=x86_64-pc-windows-msvc \
    -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY \
    -DCMAKE_C_STANDARD_LIBRARIES="$work/runtime.obj ucrtbase.lib $(x86_64-w64-mingw32-gcc -print-libgcc-file-name)" \
    -DCMAKE_SHARED_LINKER_FLAGS="/noentry /nodefaultlib /manifest:no /libpath:$work /include:___chkstk_ms /alternatename:__chkstk=___chkstk_ms" &&
    unoptimized cmake --build "$work/build" && cmake --install "$work/build" --prefix "$work/prefix"
} >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
ls "$work"/prefix/lib/{abak,abak.dll}.lib >/dev/null
diff <(exported_names) <(llvm-readobj --coff-exports "$work/prefix/bin/abak.dll" | sed -n 's/^ *Name: \(.\)/\1/p' | sort)
cp "$toolchain/windows/on_shared.exe" "$work/prefix/bin"
(cd "$work" && timeout 600 wine prefix/bin/on_shared.exe)
