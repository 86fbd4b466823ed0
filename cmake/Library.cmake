# libdoublethink, the public library, which exports what include/ declares and nothing else.
doublethink_find(embed_sources fuzz/embed/*.c)
set(exports "${PROJECT_SOURCE_DIR}/fuzz/embed/exports.map")

add_library(doublethink_library SHARED ${embed_sources})
add_library(doublethink::doublethink ALIAS doublethink_library)
# The interface only ever grows, so the number in the file's name does not follow the project's.
set_target_properties(doublethink_library PROPERTIES OUTPUT_NAME doublethink EXPORT_NAME doublethink
                      SOVERSION 1 LINK_DEPENDS "${exports}")
target_compile_definitions(doublethink_library PRIVATE DT_VERSION="${PROJECT_VERSION}")
target_include_directories(doublethink_library PUBLIC
                           "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_link_libraries(doublethink_library PRIVATE dt_fuzz)
target_link_options(doublethink_library PRIVATE "LINKER:--version-script=${exports}"
                    LINKER:--as-needed)
# libunwind also defines the functions that throw C++ exceptions. With libgcc_s loaded before it,
# the host keeps its usual ones.
target_link_options(doublethink_library PRIVATE
                    LINKER:--push-state,--no-as-needed,-lgcc_s,--pop-state)

# The example is a project of its own. This holds it to our warnings, and shows it to the linters.
add_library(c_example OBJECT adapters/c/fuzz.c adapters/c/serve.c adapters/c/subset.c)
target_link_libraries(c_example PRIVATE doublethink_library)
