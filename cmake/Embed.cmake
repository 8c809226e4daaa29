# cullscope_embed(TARGET FUNCTION FILES...) compiles files into TARGET and defines
#   std::string_view embedded::FUNCTION(std::string_view file_name)
# which returns a file's bytes, or nothing for an unknown name.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(cullscope_embed target function)
    set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded_${function}.cpp")
    add_custom_command(
      OUTPUT "${output}"
      COMMAND "${CMAKE_COMMAND}" "-DFUNCTION=${function}" "-DOUTPUT=${output}" "-DFILES=${ARGN}"
              -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
      DEPENDS ${ARGN} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
      COMMENT "Embedding ${function} files"
      VERBATIM)
    target_sources(${target} PRIVATE "${output}")
    set_source_files_properties("${output}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
      COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Wno-overlength-strings>")
  endfunction()
  return()
endif()

# MSVC takes a long string only in pieces.
string(REPEAT "...." 256 line)
set(code "#include <string_view>\nnamespace embedded {\n")
string(APPEND code "std::string_view ${FUNCTION}([[maybe_unused]] std::string_view file_name) {\n")
foreach(path IN LISTS FILES)
  get_filename_component(name "${path}" NAME)
  file(SIZE "${path}" size)
  file(READ "${path}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(REGEX REPLACE "(${line})" "\\1\"\n\"" bytes "${bytes}")
  string(APPEND code "  if (file_name == \"${name}\") return {\"${bytes}\", ${size}};\n")
endforeach()
file(WRITE "${OUTPUT}" "${code}  return {};\n}\n}\n")
