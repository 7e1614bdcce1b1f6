# The C suites on Linux with 32-bit words, which runs here as it is, and with big-endian ones, under emulation.
. .ci/cross.sh
need_packages gcc-i686-linux-gnu libc6-dev-i386-cross gcc-s390x-linux-gnu libc6-dev-s390x-cross qemu-user
add_target i686-unknown-linux-gnu
add_target s390x-unknown-linux-gnu

options=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_EXE_LINKER_FLAGS=-static
  -DHOSTED_SUITES='float_state.c;frac_large.c;int_large.c;logger_files.c;logger_printf.c;map_views.c;panic_hook.c')
cmake_suites i686 -DCMAKE_C_COMPILER=i686-linux-gnu-gcc "${options[@]}"
cmake_suites s390x -DCMAKE_C_COMPILER=s390x-linux-gnu-gcc -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-s390x "${options[@]}"
