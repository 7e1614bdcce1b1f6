# Defines abak::abak, the static library, and abak::shared. Paths are relative, so the installation may move.

if(TARGET abak::abak)
  return()
endif()
get_filename_component(abak_PREFIX "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

add_library(abak::abak STATIC IMPORTED)
set_target_properties(abak::abak PROPERTIES
  IMPORTED_LOCATION "${abak_PREFIX}/lib/libabak.a"
  INTERFACE_INCLUDE_DIRECTORIES "${abak_PREFIX}/include"
  INTERFACE_LINK_LIBRARIES "pthread;dl;m"
  INTERFACE_LINK_OPTIONS "LINKER:--gc-sections")

if(EXISTS "${abak_PREFIX}/lib/libabak.so")
  add_library(abak::shared SHARED IMPORTED)
  set_target_properties(abak::shared PROPERTIES
    IMPORTED_LOCATION "${abak_PREFIX}/lib/libabak.so"
    INTERFACE_INCLUDE_DIRECTORIES "${abak_PREFIX}/include")
endif()
