cullscope_sources(sources .)
add_library(scene STATIC ${sources})
cullscope_warnings(scene)
cullscope_unity(scene)
target_link_libraries(scene PUBLIC cull_internal fmt::fmt nlohmann_json::nlohmann_json
                            PRIVATE assimp::assimp TBB::tbb)

file(GLOB_RECURSE assets CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/assets/*.json")
cullscope_embed(scene asset ${assets})

# A seed gives the same city on every machine only if no compiler fuses its multiplies and adds.
target_compile_options(scene PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-ffp-contract=off>)
