# The targets for libFuzzer and AFL++. `fuzzers` builds them into libexec/doublethink/, on request.
#
# They need clang and the sanitizers. A build that has both links them from its own objects; any
# other runs such a build in a folder of its own, and copies the results.
set(DOUBLETHINK_TARGETS_FOLDER "${PROJECT_BINARY_DIR}/libexec/doublethink")

if(NOT DOUBLETHINK_SANITIZE OR NOT CMAKE_C_COMPILER_ID STREQUAL "Clang")
  set(DOUBLETHINK_FUZZERS_BUILD "${PROJECT_BINARY_DIR}/fuzzers-build"
      CACHE PATH "Where clang builds the fuzz targets")
  cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
  add_custom_target(fuzzers
    COMMAND "${CMAKE_COMMAND}" -S "${PROJECT_SOURCE_DIR}" -B "${DOUBLETHINK_FUZZERS_BUILD}"
            --log-level=ERROR -DCMAKE_C_COMPILER=clang -DDOUBLETHINK_SANITIZE=ON
    COMMAND "${CMAKE_COMMAND}" --build "${DOUBLETHINK_FUZZERS_BUILD}" --target fuzzers
            --parallel ${cores}
    COMMAND "${CMAKE_COMMAND}" -E copy_directory "${DOUBLETHINK_FUZZERS_BUILD}/libexec/doublethink"
            "${DOUBLETHINK_TARGETS_FOLDER}"
    USES_TERMINAL VERBATIM)
  # Never built: it gives clang-tidy their compile commands.
  doublethink_find(target_sources fuzz/targets/*.c cli/fuzz_target.c)
  file(GLOB faulty_sources tests/fuzzers/*.c) # a copy for mutation has no tests
  add_library(fuzzers_for_lint OBJECT EXCLUDE_FROM_ALL ${target_sources} ${faulty_sources})
  target_link_libraries(fuzzers_for_lint PRIVATE dt_cli)
  return()
endif()

# One set of counters serves both engines. The arena's paths depend on the cases that went before.
foreach(library dt_core dt_languages)
  target_compile_options(${library} PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
endforeach()
doublethink_find(arena oracle/core/base/arena.c)
set_source_files_properties(${arena} PROPERTIES
                            COMPILE_OPTIONS -fno-sanitize-coverage=inline-8bit-counters,pc-table)

find_file(AFL_RUNTIME afl-compiler-rt.o PATHS /usr/lib/afl /usr/local/lib/afl ENV AFL_PATH)
set(engines libfuzzer)
if(AFL_RUNTIME)
  list(APPEND engines afl)
endif()

# Makes FOLDER/NAME-ENGINE for each engine, as parts of the target GROUP.
function(doublethink_fuzz_target group folder name)
  add_library(${group}-${name} OBJECT EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${group}-${name} PUBLIC dt_cli)
  foreach(engine IN LISTS engines)
    set(program ${group}-${name}-${engine})
    add_executable(${program} EXCLUDE_FROM_ALL)
    target_link_libraries(${program} PRIVATE ${group}-${name})
    if(engine STREQUAL "afl")
      target_sources(${program} PRIVATE fuzz/targets/afl_main.c)
      target_link_libraries(${program} PRIVATE "${AFL_RUNTIME}")
    else()
      target_link_options(${program} PRIVATE -fsanitize=fuzzer)
    endif()
    set_target_properties(${program} PROPERTIES OUTPUT_NAME ${name}-${engine}
                          RUNTIME_OUTPUT_DIRECTORY "${folder}")
    add_dependencies(${group} ${program})
  endforeach()
endfunction()

add_custom_target(fuzzers)
doublethink_fuzz_target(fuzzers "${DOUBLETHINK_TARGETS_FOLDER}" text fuzz/targets/text.c)
doublethink_fuzz_target(fuzzers "${DOUBLETHINK_TARGETS_FOLDER}" reader fuzz/targets/reader.c)
doublethink_fuzz_target(fuzzers "${DOUBLETHINK_TARGETS_FOLDER}" differential
                        fuzz/targets/differential.c cli/fuzz_target.c)

# afl-fuzz loads this one, so it has no sanitizers.
add_library(afl-mutator MODULE EXCLUDE_FROM_ALL fuzz/targets/afl_mutator.c)
target_include_directories(afl-mutator PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_options(afl-mutator PRIVATE -fno-sanitize=all)
target_link_options(afl-mutator PRIVATE -fno-sanitize=all)
target_link_libraries(afl-mutator PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(afl-mutator PROPERTIES PREFIX ""
                      LIBRARY_OUTPUT_DIRECTORY "${DOUBLETHINK_TARGETS_FOLDER}")
add_dependencies(fuzzers afl-mutator)

# For the tests: the differential target with bugs in its optimised evaluator.
set(faulty_folder "${PROJECT_BINARY_DIR}/tests/faulty-targets")
add_custom_target(faulty-fuzzers
  COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:afl-mutator>" "${faulty_folder}" VERBATIM)
add_dependencies(faulty-fuzzers fuzzers)
if(EXISTS "${PROJECT_SOURCE_DIR}/tests/fuzzers")
  doublethink_fuzz_target(faulty-fuzzers "${faulty_folder}" differential
                          fuzz/targets/differential.c cli/fuzz_target.c tests/fuzzers/faulty_registry.c)
endif()
