# An engine that embeds the library, with flags of its own. scripts/platforms/embedding builds and runs it.
cmake_minimum_required(VERSION 3.22)
project(engine LANGUAGES CXX)
enable_testing()

add_compile_options(-fno-exceptions -fno-rtti)
add_subdirectory(../.. cullscope)
target_compile_definitions(cull PRIVATE GLM_FORCE_DEFAULT_ALIGNED_GENTYPES GLM_FORCE_INTRINSICS)

# The same program under other GLM settings than the library's, and than each other's.
function(host name)
  add_executable(${name} host.cpp)
  list(TRANSFORM ARGN PREPEND GLM_FORCE_)
  target_compile_definitions(${name} PRIVATE ${ARGN})
  target_link_libraries(${name} PRIVATE cullscope::cull)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

host(plain)
host(intrinsics INTRINSICS)
host(aligned DEFAULT_ALIGNED_GENTYPES)
host(aligned_intrinsics DEFAULT_ALIGNED_GENTYPES INTRINSICS)
host(direct3d LEFT_HANDED DEPTH_ZERO_TO_ONE CTOR_INIT SIZE_T_LENGTH XYZW_ONLY)
