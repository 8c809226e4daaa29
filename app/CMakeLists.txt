# All of the app but main(), so that tests and benchmarks can link it. A library for each folder, in the
# order in which they depend on each other.
cullscope_layer(render PUBLIC formats glad glfw stb PRIVATE $<TARGET_NAME_IF_EXISTS:egl>)
cullscope_layer(viewer PUBLIC tools render Threads::Threads)
cullscope_layer(ui PUBLIC viewer imgui::imgui)
cullscope_layer(shell PUBLIC ui ${CMAKE_DL_LIBS})
cullscope_layer(cli PUBLIC shell PRIVATE CLI11::CLI11)
target_compile_definitions(shell PUBLIC GLFW_INCLUDE_NONE)
target_compile_definitions(render PRIVATE GLFW_INCLUDE_NONE)
target_compile_definitions(cli PUBLIC "CULLSCOPE_VERSION=\"${PROJECT_VERSION}\"")

file(GLOB shaders CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/shaders/*")
cullscope_embed(render shader ${shaders})
cullscope_embed(ui font ${font_files})

cullscope_cold(ui -O1)
cullscope_cold(shell -Og)
cullscope_cold(cli -Og)

add_executable(cullscope main.cpp)
cullscope_warnings(cullscope)
target_link_libraries(cullscope PRIVATE cli)
