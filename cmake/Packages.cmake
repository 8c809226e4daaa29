# Finding packages, whether the system or vcpkg supplies them. The oldest versions are those of Debian 12.

# Stops if `found` is older than `oldest`. A package that states no version passes.
function(cullscope_refuse_older name found oldest)
  if(found AND found VERSION_LESS oldest)
    message(FATAL_ERROR "cullscope needs ${name} ${oldest} or later, but found ${found}.")
  endif()
endfunction()

# Finds PACKAGE, unless an enclosing project has already defined its TARGET. The version is not left to
# find_package, to which a later major version is as wrong as an earlier one.
macro(cullscope_find package oldest target)
  if(NOT TARGET ${target})
    find_package(${package} CONFIG REQUIRED)
    cullscope_refuse_older(${package} "${${package}_VERSION}" ${oldest})
  endif()
endmacro()

# cullscope_find_header_library(NAME HEADERS file... DEFINES macro...) defines the target NAME for a library that
# lives in its headers. Debian ships it compiled. Elsewhere it is compiled here, with the macros defined.
function(cullscope_find_header_library name)
  if(TARGET ${name})
    return()
  endif()
  cmake_parse_arguments(arg "" "" "HEADERS;DEFINES" ${ARGN})
  find_path(${name}_INCLUDE_DIR NAMES ${arg_HEADERS} PATH_SUFFIXES ${name} REQUIRED)
  find_library(${name}_LIBRARY ${name})
  if(${name}_LIBRARY)
    add_library(${name} INTERFACE)
    target_link_libraries(${name} INTERFACE "${${name}_LIBRARY}")
  else()
    list(TRANSFORM arg_HEADERS REPLACE ".+" "#include <\\0>\n")
    string(JOIN "" code ${arg_HEADERS})
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${code}")
    add_library(${name} STATIC "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
    target_compile_definitions(${name} PRIVATE ${arg_DEFINES})
    target_include_directories(${name} SYSTEM PRIVATE "${${name}_INCLUDE_DIR}")
  endif()
  target_include_directories(${name} SYSTEM INTERFACE "${${name}_INCLUDE_DIR}")
endfunction()

set(oldest_GNU 12)
set(oldest_Clang 14)
set(oldest_MSVC 19.30)
if(DEFINED oldest_${CMAKE_CXX_COMPILER_ID})
  cullscope_refuse_older("the ${CMAKE_CXX_COMPILER_ID} C++ compiler" "${CMAKE_CXX_COMPILER_VERSION}"
                         ${oldest_${CMAKE_CXX_COMPILER_ID}})
endif()
