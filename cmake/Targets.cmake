if(CULLSCOPE_SANITIZE)
  add_compile_options(-fsanitize=${CULLSCOPE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${CULLSCOPE_SANITIZE})
endif()

# Gives one of this project's targets its warnings.
function(cullscope_warnings target)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion
                           -Wno-missing-field-initializers $<$<BOOL:${CULLSCOPE_WERROR}>:-Werror>)
  endif()
  # GCC 12 warns falsely on "text" + std::string (GCC bug 105651).
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Sets `variable` to every .cpp file under `folder`.
macro(cullscope_sources variable folder)
  file(GLOB_RECURSE ${variable} CONFIGURE_DEPENDS "${folder}/*.cpp")
endmacro()

# Most of a file's build time goes on the headers, so a target's files are compiled in batches. Names in
# anonymous namespaces must therefore differ across a target.
function(cullscope_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CULLSCOPE_UNITY} UNITY_BUILD_BATCH_SIZE 12)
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
