# The Debian package that cpack makes: the libraries, the headers and the command in one. For Windows, a zip.
if(WIN32)
    set(CPACK_GENERATOR ZIP)
else()
    set(CPACK_GENERATOR DEB)
endif()
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "The fixpipe maintainers")
set(CPACK_PACKAGE_DESCRIPTION [[
fixpipe is legacy OpenGL, up to 2.1, on an OpenGL 3.3 core or OpenGL ES 3.0
context, or with no driver at all. This package holds the shared and static
libraries, their headers, the drop-in for libGL, and the fixpipe command, which
also runs unmodified programs on it.]])
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/CompressManual.cmake)

# The source archive, which a script fills.
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME fixpipe-${PROJECT_VERSION})
set(CPACK_SOURCE_INSTALLED_DIRECTORIES "")
set(CPACK_INSTALL_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/PackSources.cmake)
set(CPACK_FIXPIPE_CMAKE ${CMAKE_COMMAND})
set(CPACK_FIXPIPE_SOURCE_DIR ${PROJECT_SOURCE_DIR})
set(CPACK_FIXPIPE_BINARY_DIR ${PROJECT_BINARY_DIR})
set(CPACK_FIXPIPE_CODEGEN_INPUTS ${FIXPIPE_CODEGEN_INPUTS})
get_directory_property(CPACK_FIXPIPE_GENERATORS FIXPIPE_GENERATORS)
get_directory_property(CPACK_FIXPIPE_GENERATED_FILES FIXPIPE_GENERATED_FILES)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# cpack's own list would have libGL.so.1 in it, and make the packages of other GL programs depend on this one.
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_BINARY_DIR}/debian/shlibs)
set(entry "${PROJECT_VERSION_MAJOR} fixpipe (>= ${PROJECT_VERSION})")
file(WRITE ${CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA} "libfixpipe ${entry}\nlibfixpipe-dropin ${entry}\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
if(TARGET fixpipe_cli)
    # `fixpipe compare` loads these while it runs, so dpkg-shlibdeps cannot see them.
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libegl1, libegl-mesa0, libgl1-mesa-dri, libglu1-mesa, libpng16-16")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "apitrace, xvfb")
endif()

include(CPack)
