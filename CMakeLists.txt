# For FetchContent and add_subdirectory: builds the static library with Cargo, as the target abak::abak.
cmake_minimum_required(VERSION 3.18)

file(STRINGS "${CMAKE_CURRENT_SOURCE_DIR}/Cargo.toml" version_line REGEX "^version = ")
string(REGEX MATCH "[0-9.]+" VERSION "${version_line}")
project(abak VERSION ${VERSION} LANGUAGES C)

find_program(ABAK_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" REQUIRED)
set(cargo_dir "${CMAKE_CURRENT_BINARY_DIR}/cargo")
set(rust_archive "${cargo_dir}/release/libabak_ffi.a")
set(library "${CMAKE_CURRENT_BINARY_DIR}/libabak.a")

# Cargo knows best whether anything changed, so it always runs.
add_custom_target(abak_cargo
  COMMAND "${ABAK_CARGO}" rustc --release --locked -p abak-ffi --features standalone --crate-type staticlib
          --target-dir "${cargo_dir}"
  BYPRODUCTS "${rust_archive}"
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)
add_custom_command(OUTPUT "${library}"
  COMMAND sh "${CMAKE_CURRENT_SOURCE_DIR}/packaging/isolate.sh" "${rust_archive}" "${library}"
  DEPENDS abak_cargo "${rust_archive}"
  VERBATIM)
add_custom_target(abak_library ALL DEPENDS "${library}")

add_library(abak STATIC IMPORTED GLOBAL)
add_dependencies(abak abak_library)
set_target_properties(abak PROPERTIES
  IMPORTED_LOCATION "${library}"
  INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include"
  INTERFACE_LINK_LIBRARIES "pthread;dl;m"
  INTERFACE_LINK_OPTIONS "LINKER:--gc-sections")
add_library(abak::abak ALIAS abak)

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  configure_file(packaging/abakConfigVersion.cmake.in abakConfigVersion.cmake @ONLY)
  install(DIRECTORY include/ DESTINATION include)
  install(FILES "${library}" DESTINATION lib)
  install(FILES packaging/abakConfig.cmake "${CMAKE_CURRENT_BINARY_DIR}/abakConfigVersion.cmake"
          DESTINATION lib/cmake/abak)
endif()
