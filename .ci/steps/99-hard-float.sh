# The firmware with hard float and every feature.
need_packages gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm rustc-web cargo-web rust-web-src
make --silent firmware firmware-test FIRMWARE_TARGET=thumbv7em-none-eabihf FIRMWARE_FEATURES=toom,fft,tables
