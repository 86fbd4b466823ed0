# Each C file under unit/ is a program, named after its path, and each Python file in cli/ a unittest module.
doublethink_find(unit_tests unit/*_test.c)
foreach(source IN LISTS unit_tests)
  file(RELATIVE_PATH path "${CMAKE_CURRENT_SOURCE_DIR}/unit" "${source}")
  string(REGEX REPLACE "\\.c$" "" path "${path}")
  string(REPLACE / _ name "${path}")
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE dt_cli)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endforeach()
target_link_libraries(fuzz_embed_library_test PRIVATE doublethink_library)

# Each C file in programs/ is a program that the Python tests run.
doublethink_find(programs programs/*.c)
foreach(source IN LISTS programs)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE dt_cli)
endforeach()

find_package(Python3 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  # The program builds without Python, but its tests must not pass without it.
  add_test(NAME python_3_is_missing COMMAND "${CMAKE_COMMAND}" -E false)
  return()
endif()
doublethink_find(cli_tests cli/test_*.py)
foreach(source IN LISTS cli_tests)
  get_filename_component(name "${source}" NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest -v ${name}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/cli")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "DOUBLETHINK_BUILD=${PROJECT_BINARY_DIR}"
                       TIMEOUT 600 FAIL_REGULAR_EXPRESSION "Ran 0 tests[^\n]*\n\nOK\n")
endforeach()
set_tests_properties(test_vdmj PROPERTIES SKIP_REGULAR_EXPRESSION "skipped .this test needs")

# The longest start first, so that no core idles at the end.
set_tests_properties(test_install test_against test_languages test_many_machines test_daily
                     PROPERTIES COST 100)
if(DOUBLETHINK_SANITIZE) # long, and other tests run the same C
  set_tests_properties(test_bench test_docs test_examples test_flips test_strangers PROPERTIES DISABLED ON)
endif()
