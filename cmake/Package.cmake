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
fixpipe is OpenGL 1.5's fixed function on an OpenGL 3.3 core or OpenGL ES 3.0
context, or with no driver at all. This package holds the shared and static
libraries, their headers and the fixpipe command, which also runs unmodified
programs on it.]])
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "^${PROJECT_SOURCE_DIR}/build[^/]*/" "/\\.git/" "/__pycache__/")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
if(TARGET fixpipe_cli)
    # `fixpipe compare` loads these while it runs, so dpkg-shlibdeps cannot see them.
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libegl1, libegl-mesa0, libgl1-mesa-dri, libglu1-mesa, libpng16-16")
endif()

include(CPack)
