cmake_minimum_required(VERSION 3.20)
project(doublethink VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Differential test oracle and fuzzer for languages with a formal semantics")

include(cmake/Compiler.cmake)

find_package(SQLite3 REQUIRED)
find_package(cJSON REQUIRED)
find_package(Threads REQUIRED)
find_path(GMP_HEADERS gmp.h REQUIRED)
find_library(GMP gmp REQUIRED)
find_path(UNWIND_HEADERS libunwind-common.h REQUIRED) # LLVM's libunwind lacks this one
find_library(UNWIND unwind REQUIRED)
include_directories(SYSTEM "${GMP_HEADERS}" "${UNWIND_HEADERS}")

# The files that match the patterns, in subfolders too. A pattern that matches none is an error.
function(doublethink_find result)
  set(all "")
  foreach(pattern IN LISTS ARGN)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS "${pattern}")
    if(NOT found)
      message(FATAL_ERROR "No file matches ${pattern}")
    endif()
    list(APPEND all ${found})
  endforeach()
  set(${result} ${all} PARENT_SCOPE)
endfunction()

# One library per layer, so that the link line enforces the direction of the arrows.
function(doublethink_layer name)
  cmake_parse_arguments(LAYER "" "" "SOURCES;BUT;USES" ${ARGN})
  doublethink_find(sources ${LAYER_SOURCES})
  if(LAYER_BUT)
    doublethink_find(others ${LAYER_BUT})
    list(REMOVE_ITEM sources ${others})
  endif()
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC "${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PUBLIC ${LAYER_USES})
  # The same objects serve the program and the shared library.
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${name} PRIVATE -fno-semantic-interposition)
endfunction()

doublethink_layer(dt_core SOURCES oracle/core/*.c USES cjson "${GMP}" m)
doublethink_layer(dt_languages SOURCES oracle/*.c BUT oracle/core/*.c USES dt_core)
doublethink_layer(dt_gen SOURCES gen/*.c USES dt_languages)
doublethink_layer(dt_reports SOURCES reports/*.c USES dt_core SQLite::SQLite3)
doublethink_layer(dt_fuzz SOURCES fuzz/*.c BUT fuzz/targets/*.c fuzz/embed/*.c
                  USES dt_gen dt_reports Threads::Threads)
if(NOT DOUBLETHINK_SANITIZE) # the sanitizers print their own stacks
  target_link_libraries(dt_fuzz PUBLIC "${UNWIND}" ${CMAKE_DL_LIBS})
endif()
doublethink_layer(dt_cli SOURCES cli/*.c BUT cli/main.c cli/fuzz_target.c USES dt_fuzz)

set_source_files_properties(cli/cli.c PROPERTIES COMPILE_DEFINITIONS
                            DT_VERSION="${PROJECT_VERSION}")

add_custom_target(commit
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}"
          "-DOUTPUT=${PROJECT_BINARY_DIR}/commit.c" -P "${PROJECT_SOURCE_DIR}/cmake/Commit.cmake"
  BYPRODUCTS commit.c COMMENT "Noting the commit" VERBATIM)
target_sources(dt_reports PRIVATE "${PROJECT_BINARY_DIR}/commit.c")
include(cmake/Page.cmake)

add_executable(doublethink cli/main.c)
target_link_libraries(doublethink PRIVATE dt_cli)
doublethink_optimise_whole(doublethink dt_core dt_languages dt_gen dt_fuzz)

# The program finds its bundled cases beside itself.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/doublethink")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/corpus" "${PROJECT_BINARY_DIR}/share/doublethink/corpus"
     SYMBOLIC)

include(cmake/Fuzzers.cmake)
include(cmake/Library.cmake)
include(cmake/Install.cmake)
include(cmake/Package.cmake)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
