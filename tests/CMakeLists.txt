find_package(GTest REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(hwy REQUIRED)
pkg_check_modules(gmp REQUIRED IMPORTED_TARGET gmpxx)

# One program for each layer, made of the files in tests/<layer>. Headers in tests/support serve all.
function(cullscope_test layer)
  cullscope_sources(sources ${layer})
  add_executable(${layer}_tests ${sources})
  cullscope_warnings(${layer}_tests)
  cullscope_unity(${layer}_tests)
  target_compile_options(${layer}_tests PRIVATE $<$<CONFIG:Release>:-O1>)
  target_include_directories(${layer}_tests PRIVATE .)
  target_compile_definitions(${layer}_tests PRIVATE "CULLSCOPE_TEST_DATA=\"${CMAKE_CURRENT_SOURCE_DIR}/data\"")
  target_link_libraries(${layer}_tests PRIVATE GTest::gmock GTest::gtest_main ${ARGN})
  # TSan is slow, and has something to find only where there are threads.
  add_test(NAME ${layer} COMMAND ${layer}_tests --gtest_brief=1
                                 "--gtest_filter=$<IF:$<STREQUAL:${CULLSCOPE_SANITIZE},thread>,Threads.*,*>")
  set_tests_properties(${layer} PROPERTIES TIMEOUT 900
    ENVIRONMENT "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp:print_suppressions=0")
endfunction()

cullscope_test(cull cull_internal hwy::hwy PkgConfig::gmp Threads::Threads)
if(CULLSCOPE_BUILD_APP)
  cullscope_test(scene scene assimp::assimp)
  cullscope_test(analysis analysis)
  cullscope_test(app cli)
  target_compile_definitions(app_tests PRIVATE "CULLSCOPE_BINARY=\"$<TARGET_FILE:cullscope>\"")
  add_dependencies(app_tests cullscope)
endif()
