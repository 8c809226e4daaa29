# Stands in for the packages whose headers, in the folder HEADERS, are enough to compile the app.
foreach(target glm::glm fmt::fmt nlohmann_json::nlohmann_json CLI11::CLI11 glfw imgui::imgui stb
               meshoptimizer::meshoptimizer draco::draco assimp::assimp pugixml::pugixml)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${target} INTERFACE "${HEADERS}")
endforeach()
target_include_directories(imgui::imgui INTERFACE "${HEADERS}/imgui" "${HEADERS}/imgui/backends")
target_include_directories(stb INTERFACE "${HEADERS}/stb")

# Highway 1.0.3 installs no CMake package.
add_library(hwy::hwy STATIC IMPORTED GLOBAL)
set_target_properties(hwy::hwy PROPERTIES IMPORTED_LOCATION "${CMAKE_INSTALL_PREFIX}/lib/libhwy.a"
                                          INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_INSTALL_PREFIX}/include")
set(CULLSCOPE_INSTALL OFF CACHE BOOL "")

# The library is optimised as users get it, since MinGW's GCC may then spill AVX registers to a stack that is
# not aligned for them.
cmake_language(DEFER CALL target_compile_options cull PRIVATE -O3)
cmake_language(DEFER CALL target_compile_options cull_tests PRIVATE -O1)
