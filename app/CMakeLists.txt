# All of the app but main(), so that tests and benchmarks can link it. A library for each folder, in the
# order in which they depend on each other.
function(cullscope_app_part folder)
  cullscope_sources(sources ${folder})
  add_library(${folder} STATIC ${sources})
  cullscope_warnings(${folder})
  cullscope_unity(${folder})
  target_include_directories(${folder} PUBLIC .)
  target_link_libraries(${folder} ${ARGN})
endfunction()

cullscope_app_part(render PUBLIC scene glad PkgConfig::stb PRIVATE PkgConfig::egl)
cullscope_app_part(viewer PUBLIC analysis render Threads::Threads)
cullscope_app_part(ui PUBLIC viewer PkgConfig::imgui)
cullscope_app_part(shell PUBLIC ui glfw ${CMAKE_DL_LIBS})
cullscope_app_part(cli PUBLIC shell PRIVATE CLI11::CLI11)
target_compile_definitions(shell PUBLIC GLFW_INCLUDE_NONE)
target_compile_definitions(cli PUBLIC "CULLSCOPE_VERSION=\"${PROJECT_VERSION}\"")

file(GLOB shaders CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/shaders/*")
cullscope_embed(render shader ${shaders})
cullscope_embed(ui font "${CULLSCOPE_FONT_REGULAR}" "${CULLSCOPE_FONT_BOLD}")

# These are no hot path, and build in half the time this way.
foreach(part ui shell cli)
  target_compile_options(${part} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

add_executable(cullscope main.cpp)
cullscope_warnings(cullscope)
target_link_libraries(cullscope PRIVATE cli)
