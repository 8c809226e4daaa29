find_package(embree REQUIRED)

add_executable(occlusion_bench main.cpp ray_caster.cpp frame_rate.cpp)
cullscope_warnings(occlusion_bench)
target_include_directories(occlusion_bench PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(occlusion_bench PRIVATE shell embree)
# The peer at its best, for this very CPU.
set_source_files_properties(ray_caster.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native")
