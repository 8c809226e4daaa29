find_package(glm REQUIRED)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

cullscope_sources(sources .)
add_library(cull STATIC ${sources})
add_library(cullscope::cull ALIAS cull)
cullscope_warnings(cull)
target_compile_features(cull PUBLIC cxx_std_20)
set_target_properties(cull PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(cull
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(cull PUBLIC glm::glm PRIVATE hwy::hwy TBB::tbb)

# The error bounds assume IEEE arithmetic, whatever flags an embedding project uses.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(cull PRIVATE -fno-fast-math -fno-math-errno)
endif()

# Highway compiles a kernel file once for each instruction set by including it again.
file(GLOB kernels CONFIGURE_DEPENDS simd/*.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The library with its private headers, for this project's own layers and tests.
add_library(cull_internal INTERFACE)
target_include_directories(cull_internal INTERFACE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(cull_internal INTERFACE cull)
