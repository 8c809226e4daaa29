# What the app is made of, apart from its window and the library: a layer for each folder, lowest first.
cullscope_layer(wording PUBLIC cull_internal fmt::fmt nlohmann_json::nlohmann_json)
cullscope_layer(scene PUBLIC cull_internal fmt::fmt)
cullscope_layer(formats PUBLIC platform scene wording PRIVATE meshoptimizer::meshoptimizer draco::draco
                $<TARGET_NAME_IF_EXISTS:pugixml::pugixml>)
cullscope_layer(world PUBLIC formats)
cullscope_layer(tools PUBLIC world)
cullscope_optional_assimp(formats)

file(GLOB_RECURSE assets CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/assets/*.json")
cullscope_embed(world asset ${assets})

# A seed or a file gives the same boxes on every machine only if no compiler fuses its multiplies and adds.
foreach(layer scene formats)
  target_compile_options(${layer} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-ffp-contract=off>)
endforeach()
