include(CheckCXXCompilerFlag)

find_package(glm REQUIRED)
find_package(hwy REQUIRED)
find_package(Threads REQUIRED)

cullscope_sources(sources .)
add_library(cull STATIC ${sources})
add_library(cullscope::cull ALIAS cull)
cullscope_warnings(cull)
target_compile_features(cull PUBLIC cxx_std_20)
set_target_properties(cull PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(cull
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(cull PUBLIC glm::glm PRIVATE hwy::hwy Threads::Threads)

# The error bounds assume IEEE arithmetic, whatever flags an embedding project uses.
if(MSVC)
  target_compile_options(cull PRIVATE /fp:precise)
else()
  target_compile_options(cull PRIVATE -fno-fast-math -fno-math-errno)
endif()

# The public types are the same under any GLM setting, so the library's own code can do without the host's.
foreach(setting DEFAULT_ALIGNED_GENTYPES ALIGNED_GENTYPES INTRINSICS SSE2 SSE3 SSSE3 SSE41 SSE42 AVX AVX2 AVX512
                NEON EXPLICIT_CTOR SIZE_T_LENGTH SINGLE_ONLY CTOR_INIT SWIZZLE)
  target_compile_options(cull PRIVATE -UGLM_FORCE_${setting})
endforeach()

# GCC does not align the stack for AVX on Windows, and yet spills to it with aligned moves (GCC bug 54412).
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  check_cxx_compiler_flag(-Wa,-muse-unaligned-vector-move CULLSCOPE_HAS_UNALIGNED_MOVES)
  if(CULLSCOPE_HAS_UNALIGNED_MOVES)
    target_compile_options(cull PRIVATE -Wa,-muse-unaligned-vector-move)
  else()
    target_compile_definitions(cull PRIVATE "HWY_DISABLED_TARGETS=(HWY_SSE4-1)")
  endif()
endif()

# Highway compiles a kernel file once for each instruction set by including it again.
file(GLOB_RECURSE kernels CONFIGURE_DEPENDS *kernels.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The library with its inspection interface, for this project's own layers and tests.
add_library(cull_internal INTERFACE)
target_include_directories(cull_internal INTERFACE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(cull_internal INTERFACE cull)
