include(CheckCXXCompilerFlag)

cullscope_find(glm 0.9.9.8 glm::glm)
cullscope_find(hwy 1.0.3 hwy::hwy)
find_package(Threads REQUIRED)

# `cull` is the static C++ library, and `cull_c` the shared one behind the C header.
cullscope_sources(sources .)
cullscope_sources(c_sources c_api)
list(FILTER sources EXCLUDE REGEX "/c_api/[^/]*$")
add_library(cull STATIC ${sources})
target_compile_features(cull PUBLIC cxx_std_20)
target_link_libraries(cull PUBLIC glm::glm PRIVATE hwy::hwy Threads::Threads)
add_library(cull_c SHARED ${c_sources})
target_link_libraries(cull_c PRIVATE cull)
set_target_properties(cull_c PROPERTIES DEFINE_SYMBOL CULL_BUILDING_C_API VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})

# The public types are the same under any GLM setting, so the library's own code can do without the host's.
set(glm_settings DEFAULT_ALIGNED_GENTYPES ALIGNED_GENTYPES INTRINSICS SSE2 SSE3 SSSE3 SSE41 SSE42 AVX AVX2 AVX512
                 NEON EXPLICIT_CTOR SIZE_T_LENGTH SINGLE_ONLY CTOR_INIT SWIZZLE)
list(TRANSFORM glm_settings PREPEND -UGLM_FORCE_)
foreach(library cull cull_c)
  add_library(cullscope::${library} ALIAS ${library})
  cullscope_warnings(${library})
  cullscope_unity(${library})
  set_target_properties(${library} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  target_include_directories(${library}
    PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
    PRIVATE "${PROJECT_SOURCE_DIR}/src")
  target_compile_options(${library} PRIVATE ${glm_settings})
endforeach()

# The error bounds assume IEEE arithmetic, whatever flags an embedding project uses.
if(MSVC)
  target_compile_options(cull PRIVATE /fp:precise)
else()
  target_compile_options(cull PRIVATE -fno-fast-math -fno-math-errno)
endif()

# GCC does not align the stack for AVX on Windows, and yet spills to it with aligned moves (GCC bug 54412).
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  check_cxx_compiler_flag(-Wa,-muse-unaligned-vector-move CULLSCOPE_HAS_UNALIGNED_MOVES)
  if(CULLSCOPE_HAS_UNALIGNED_MOVES)
    target_compile_options(cull PRIVATE -Wa,-muse-unaligned-vector-move)
  else()
    target_compile_definitions(cull PRIVATE "CULL_ALSO_DISABLED=(HWY_SSE4-1)")
  endif()
endif()

# Highway compiles a kernel file once for each instruction set by including it again.
file(GLOB_RECURSE kernels CONFIGURE_DEPENDS *kernels.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The library with its inspection interface, for this project's own layers and tests.
add_library(cull_internal INTERFACE)
target_include_directories(cull_internal INTERFACE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(cull_internal INTERFACE cull)
