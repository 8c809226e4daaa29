# Defines cullscope::cull. It is a static library, so what it links privately is needed too.
include(CMakeFindDependencyMacro)
find_dependency(glm)
find_dependency(hwy)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/cullscope-targets.cmake")
