cullscope_sources(sources .)
add_library(analysis STATIC ${sources})
cullscope_warnings(analysis)
target_link_libraries(analysis PUBLIC scene)
