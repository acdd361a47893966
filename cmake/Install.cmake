# Install rules. The installed tree holds no absolute path, so it can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS ${FIXPIPE_LIBRARIES} EXPORT fixpipe)
if(WIN32)
    fixpipe_install_for_msvc(fixpipe fixpipe)
endif()
# A directory of their own keeps the headers from replacing the system's <GL/gl.h>.
install(DIRECTORY include/GL DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/fixpipe FILES_MATCHING PATTERN "*.h")
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/fixpipe RENAME copyright)
if(TARGET fixpipe_cli)
    install(TARGETS fixpipe_cli)
    install(DIRECTORY demos/scenes DESTINATION ${CMAKE_INSTALL_DATADIR}/fixpipe)
endif()

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/fixpipe)
install(EXPORT fixpipe NAMESPACE fixpipe:: FILE fixpipe-targets.cmake DESTINATION ${package_directory})
write_basic_package_version_file(fixpipe-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/fixpipe-config.cmake ${PROJECT_BINARY_DIR}/fixpipe-config-version.cmake
        DESTINATION ${package_directory})

set(pc_prefix ${CMAKE_INSTALL_PREFIX})
cmake_path(APPEND CMAKE_INSTALL_PREFIX ${CMAKE_INSTALL_LIBDIR} pkgconfig OUTPUT_VARIABLE pc_directory)
cmake_path(RELATIVE_PATH pc_prefix BASE_DIRECTORY ${pc_directory})
# APPEND lets a directory that was given as an absolute path replace the prefix.
set(pc_prefix_variable "\${prefix}")
cmake_path(APPEND pc_prefix_variable ${CMAKE_INSTALL_LIBDIR} OUTPUT_VARIABLE pc_libdir)
cmake_path(APPEND pc_prefix_variable ${CMAKE_INSTALL_INCLUDEDIR} OUTPUT_VARIABLE pc_includedir)
if(WIN32)
    set(pc_private_definitions "Cflags.private: -DFIXPIPE_STATIC\n")
else()
    find_package(Threads REQUIRED)
endif()
if(FIXPIPE_PREFIX_GL)
    set(pc_definitions " -DFIXPIPE_PREFIX_GL")
endif()
configure_file(cmake/fixpipe.pc.in fixpipe.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/fixpipe.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
