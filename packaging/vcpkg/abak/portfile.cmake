# An overlay port of the checkout that it is in. Cargo is the user's own, and is found as by CMake. See docs/installing.md.
get_filename_component(SOURCE_PATH "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

# The library is optimized in every kind of build, so one serves both.
set(configurations "${VCPKG_BUILD_TYPE}")
set(VCPKG_BUILD_TYPE release)
set(VCPKG_POLICY_ONLY_RELEASE_CRT enabled)
vcpkg_cmake_configure(SOURCE_PATH "${SOURCE_PATH}")
vcpkg_cmake_install()

set(package "${CURRENT_PACKAGES_DIR}")
if(VCPKG_LIBRARY_LINKAGE STREQUAL "static")
  file(GLOB unwanted "${package}/bin" "${package}/lib/*.so*" "${package}/lib/*.dylib" "${package}/lib/*.dll.*")
else()
  set(unwanted "${package}/lib/libabak.a" "${package}/lib/abak.lib")
endif()
# The package file stays as far from the prefix as it was.
file(MAKE_DIRECTORY "${package}/share/abak")
file(RENAME "${package}/lib/cmake/abak" "${package}/share/abak/cmake")
file(REMOVE_RECURSE ${unwanted} "${package}/lib/cmake" "${package}/share/doc")

if(NOT configurations STREQUAL "release")
  file(GLOB binaries "${package}/bin" "${package}/lib")
  file(COPY ${binaries} DESTINATION "${package}/debug")
endif()

file(INSTALL "${CMAKE_CURRENT_LIST_DIR}/usage" DESTINATION "${package}/share/abak")
vcpkg_install_copyright(FILE_LIST "${SOURCE_PATH}/LICENSE-MIT" "${SOURCE_PATH}/LICENSE-APACHE")
