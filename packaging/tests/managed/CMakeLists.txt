# A user's project, which takes abak from Conan or vcpkg.
cmake_minimum_required(VERSION 3.18)
project(consumer C)

find_package(abak 0.1 REQUIRED)
add_executable(program ../beside_rust.c)
target_link_libraries(program PRIVATE abak::abak)
add_executable(on_gmp ../on_gmp.c)
target_link_libraries(on_gmp PRIVATE abak::gmp)
