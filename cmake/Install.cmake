# What `cmake --install` gives. Nothing installed holds the prefix, so the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(generated "${PROJECT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${generated}")
set(runnable OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# The program finds its suite and its fuzz targets from where it stands, so their folders are fixed.
install(TARGETS doublethink DESTINATION bin COMPONENT program)
install(DIRECTORY corpus DESTINATION share/doublethink COMPONENT program)

# The adapters that are ready to run. Each finds its modules, and the program, through its link.
install(DIRECTORY adapters/cc adapters/giac adapters/gnat DESTINATION share/doublethink/adapters
        COMPONENT program PATTERN __pycache__ EXCLUDE PATTERN adapter.py PERMISSIONS ${runnable})
install(FILES adapters/compiled.py adapters/protocol.py DESTINATION share/doublethink/adapters
        COMPONENT program)
foreach(adapter cc giac gnat)
  file(CREATE_LINK "../share/doublethink/adapters/${adapter}/adapter.py"
       "${generated}/doublethink-${adapter}" SYMBOLIC)
  install(FILES "${generated}/doublethink-${adapter}" DESTINATION bin COMPONENT program)
endforeach()

set(built_fuzzers "${PROJECT_BINARY_DIR}/libexec/doublethink")
install(DIRECTORY "${built_fuzzers}" DESTINATION libexec OPTIONAL COMPONENT fuzzers
        FILE_PERMISSIONS ${runnable})
install(CODE "if(NOT EXISTS [[${built_fuzzers}]])
  message(STATUS \"Left out: the fuzz targets. To have them, build the target 'fuzzers' first\")
endif()" COMPONENT fuzzers)

install(TARGETS doublethink_library EXPORT doublethink COMPONENT library
        DESTINATION "${CMAKE_INSTALL_LIBDIR}" INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/doublethink DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}" COMPONENT library)
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/doublethink")
install(EXPORT doublethink NAMESPACE doublethink:: FILE doublethink-config.cmake
        DESTINATION "${config_folder}" COMPONENT library)
write_basic_package_version_file("${generated}/doublethink-config-version.cmake"
                                 COMPATIBILITY AnyNewerVersion)
install(FILES "${generated}/doublethink-config-version.cmake" DESTINATION "${config_folder}"
        COMPONENT library)
file(RELATIVE_PATH headers_from_library "${CMAKE_INSTALL_FULL_LIBDIR}"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(packaging/doublethink.pc.in "${generated}/doublethink.pc" @ONLY)
install(FILES "${generated}/doublethink.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig"
        COMPONENT library)

# The man page and the completions are written from the table of commands.
doublethink_find(help_sources packaging/*.c)
add_executable(generate-help ${help_sources})
target_link_libraries(generate-help PRIVATE dt_cli)
function(doublethink_write form name folder)
  add_custom_command(OUTPUT "${generated}/${name}" COMMAND generate-help ${form} "${generated}/${name}"
                     DEPENDS generate-help VERBATIM)
  install(FILES "${generated}/${name}" DESTINATION "${folder}" COMPONENT manual)
  set(written ${written} "${generated}/${name}" PARENT_SCOPE)
endfunction()
set(share "${CMAKE_INSTALL_DATADIR}")
doublethink_write(man doublethink.1 "${CMAKE_INSTALL_MANDIR}/man1")
doublethink_write(bash doublethink "${share}/bash-completion/completions")
doublethink_write(zsh _doublethink "${share}/zsh/site-functions")
doublethink_write(fish doublethink.fish "${share}/fish/vendor_completions.d")

# Laid out as in the checkout, so that the pages' links work.
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}" COMPONENT manual)
install(FILES corpus/README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}/corpus" COMPONENT manual)
install(DIRECTORY docs adapters nightly DESTINATION "${CMAKE_INSTALL_DOCDIR}"
        COMPONENT manual PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE
        PATTERN "*.sh" PERMISSIONS ${runnable})

add_custom_target(installable ALL DEPENDS ${written})
add_dependencies(installable doublethink doublethink_library)
