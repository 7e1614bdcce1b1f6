# What can be tried of systems whose tools are not here: the source compiles, CMake finds each toolchain's Rust target, and it
# builds and installs the libraries for macOS. The step for Windows builds MSVC's.
. .ci/cross.sh
need_packages cmake clang-19 lld-19 llvm-19 gcc-arm-none-eabi gcc-riscv64-unknown-elf

# Any output is a warning or an error.
cross_cargo check -p abak-ffi -p abak-calc --target-dir "$toolchain/checked" \
  --target aarch64-apple-darwin --target x86_64-pc-windows-msvc 2>&1 | { ! grep ''; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
PATH=$work:/usr/lib/llvm-19/bin:$PATH
ln -s "$(command -v clang-19)" "$work/clang-cl"
ln -s "$(command -v llvm-lipo)" "$work/lipo"

# configure SYSTEM COMPILER FLAGS [OPTION...]
configure() {
  rm -rf "$work/build"
  cmake -S . -B "$work/build" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY \
    -DCMAKE_SYSTEM_NAME="$1" -DCMAKE_C_COMPILER="$2" -DCMAKE_C_FLAGS="$3" "${@:4}" >"$work/log" 2>&1
}
maps_to() { configure "${@:2}" && grep -F "building for $1 " "$work/log" || { cat "$work/log"; return 1; }; }
is_refused() { ! configure "${@:2}" && tr -s '\n ' ' ' <"$work/log" | grep -oF "$1" || { cat "$work/log"; return 1; }; }

maps_to x86_64-pc-windows-msvc Windows "$work/clang-cl" '' -DCMAKE_C_COMPILER_TARGET=x86_64-pc-windows-msvc
maps_to aarch64-pc-windows-msvc Windows "$work/clang-cl" '' -DCMAKE_C_COMPILER_TARGET=aarch64-pc-windows-msvc
apple=(Darwin clang-19 --target=x86_64-apple-macos11 -DCMAKE_OSX_SYSROOT=/ -DCMAKE_INSTALL_NAME_TOOL=llvm-install-name-tool)
maps_to x86_64-apple-darwin "${apple[@]}"
maps_to aarch64-apple-darwin "${apple[@]}" -DCMAKE_OSX_ARCHITECTURES=arm64
is_refused 'Join the libraries with lipo' "${apple[@]}" -DCMAKE_OSX_ARCHITECTURES='arm64;x86_64'
maps_to thumbv6m-none-eabi Generic arm-none-eabi-gcc '-mcpu=cortex-m0plus -mthumb'
maps_to thumbv7m-none-eabi Generic arm-none-eabi-gcc '-mcpu=cortex-m3 -mthumb'
maps_to thumbv7em-none-eabihf Generic arm-none-eabi-gcc '-mcpu=cortex-m7 -mthumb -mfloat-abi=hard'
maps_to thumbv8m.main-none-eabi Generic arm-none-eabi-gcc '-mcpu=cortex-m33 -mthumb'
maps_to riscv32imc-unknown-none-elf Generic riscv64-unknown-elf-gcc '-march=rv32imc -mabi=ilp32'
maps_to riscv32imac-unknown-none-elf Generic riscv64-unknown-elf-gcc '-march=rv32imac -mabi=ilp32'
is_refused 'Set ABAK_RUST_TARGET' Generic arm-none-eabi-gcc -mcpu=cortex-r5
is_refused 'Rust has no target' Generic arm-none-eabi-gcc '' -DABAK_RUST_TARGET=thumb

echo "the libraries for macOS, with the names of its own left to the loader"
# CMake uses run paths only if the host says that it is a Mac.
printf '#!/bin/sh\necho 11.0\n' >"$work/sw_vers"
chmod +x "$work/sw_vers"
configure Darwin clang-19 --target=arm64-apple-macos11 "${apple[@]:3}" -DABAK_CARGO="$toolchain/bin/cargo" \
  -DCMAKE_SHARED_LINKER_FLAGS='-fuse-ld=lld -nostdlib -Wl,-undefined,dynamic_lookup' &&
  { unoptimized cmake --build "$work/build" && cmake --install "$work/build" --prefix "$work/mac"; } >>"$work/log" 2>&1 ||
  { cat "$work/log"; exit 1; }
dylib=$work/mac/lib/libabak.dylib
llvm-otool -D "$dylib" | grep -xF @rpath/libabak.0.dylib
diff <(exported_names) <(llvm-nm -gUj "$dylib" | cut -c2- | sort)
llvm-nm -uj "$dylib" | { ! grep -i '^__R\|^__ZN\|abak\|rust'; }
