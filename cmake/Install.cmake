# Install rules. The installed tree holds no absolute path, so it can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS ${FIXPIPE_LIBRARIES} EXPORT fixpipe)
if(WIN32)
    fixpipe_install_for_msvc(fixpipe fixpipe)
endif()
# A directory of their own keeps the headers from replacing the system's <GL/gl.h>.
install(DIRECTORY include/GL include/OpenGL DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/fixpipe FILES_MATCHING PATTERN "*.h")
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/fixpipe RENAME copyright)
if(TARGET fixpipe_cli)
    install(TARGETS fixpipe_cli)
    if(NOT WIN32)
        install(FILES src/cli/fixpipe.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    endif()
    install(DIRECTORY demos/scenes DESTINATION ${CMAKE_INSTALL_DATADIR}/fixpipe)
endif()

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/fixpipe)
install(EXPORT fixpipe NAMESPACE fixpipe:: FILE fixpipe-targets.cmake DESTINATION ${package_directory})
write_basic_package_version_file(fixpipe-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/fixpipe-config.cmake ${PROJECT_BINARY_DIR}/fixpipe-config-version.cmake
        DESTINATION ${package_directory})
