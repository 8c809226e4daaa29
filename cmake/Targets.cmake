if(CULLSCOPE_SANITIZE)
  add_compile_options(-fsanitize=${CULLSCOPE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${CULLSCOPE_SANITIZE})
  # The kernels are slow to instrument, and are the same code for each instruction set.
  add_compile_definitions(CULL_ALSO_DISABLED=HWY_SSE4)
endif()

# Gives one of this project's targets its warnings, and what its compiler needs to take the code at all.
function(cullscope_warnings target)
  if(MINGW)
    target_compile_options(${target} PRIVATE -Wa,-mbig-obj)
  endif()
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /utf-8 /bigobj /permissive-)
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS NOMINMAX)
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion
                           -Wno-missing-field-initializers $<$<BOOL:${CULLSCOPE_WERROR}>:-Werror>)
  endif()
  # GCC 12 warns falsely on "text" + std::string (GCC bug 105651).
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Sets `variable` to every .cpp file under `folder`. Those in a folder named assimp need Assimp.
macro(cullscope_sources variable folder)
  file(GLOB_RECURSE ${variable} CONFIGURE_DEPENDS "${folder}/*.cpp")
  if(NOT TARGET assimp::assimp)
    list(FILTER ${variable} EXCLUDE REGEX "/assimp/[^/]*$")
  endif()
endmacro()

# Links Assimp if it is there, and defines CULLSCOPE_HAS_ASSIMP as 1 or 0.
function(cullscope_optional_assimp target)
  target_link_libraries(${target} PRIVATE $<TARGET_NAME_IF_EXISTS:assimp::assimp>)
  target_compile_definitions(${target} PRIVATE CULLSCOPE_HAS_ASSIMP=$<TARGET_EXISTS:assimp::assimp>)
endfunction()

# Most of a file's build time goes on the headers, so a target's files are compiled in batches. Names in
# anonymous namespaces must therefore differ across a target.
function(cullscope_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CULLSCOPE_UNITY} UNITY_BUILD_BATCH_SIZE 24)
endfunction()

# For code that is no hot path, and builds two or three times as fast for being optimised less: at `level` in a
# release, and not at all under a sanitizer.
function(cullscope_cold target level)
  if(NOT MSVC AND CULLSCOPE_SANITIZE)
    target_compile_options(${target} PRIVATE -O0)
  elseif(NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
  endif()
endfunction()

# cullscope_layer(FOLDER LIBRARIES...) makes a static library of the files in FOLDER, named after it.
function(cullscope_layer folder)
  cullscope_sources(sources ${folder})
  add_library(${folder} STATIC ${sources})
  cullscope_warnings(${folder})
  cullscope_unity(${folder})
  target_include_directories(${folder} PUBLIC .)
  target_link_libraries(${folder} ${ARGN})
endfunction()
