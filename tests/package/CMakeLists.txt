# fixpipe as its users get it: installed, packaged or fetched, and used from a project outside the checkout.
# A sanitized library cannot be linked by ordinary programs, and is never shipped.
if(FIXPIPE_SANITIZE OR NOT FIXPIPE_INSTALL)
    return()
endif()

function(add_package_test name)
    fixpipe_register_test(package.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh)
    set_property(TEST package.${name} PROPERTY ENVIRONMENT
        "SOURCE_DIR=${PROJECT_SOURCE_DIR}" "BUILD_DIR=${PROJECT_BINARY_DIR}" "VERSION=${PROJECT_VERSION}"
        "LIBDIR=${CMAKE_INSTALL_LIBDIR}" "CC=${CMAKE_C_COMPILER}" "CMAKE_GENERATOR=${CMAKE_GENERATOR}"
        "PYTHON=${Python3_EXECUTABLE}" "GLAD_DIR=${FIXPIPE_GLAD_DIR}")
endfunction()

foreach(name find_package pkg_config fetch_content headers symbols switch minimal_build scripts readme beside_libglu)
    add_package_test(${name})
endforeach()
if(TARGET fixpipe::dropin)
    add_package_test(dropin)
endif()
# These build the whole library again.
set_property(TEST package.fetch_content package.minimal_build PROPERTY LABELS thorough)
set_property(TEST package.beside_libglu PROPERTY LABELS thorough)
add_package_test(source_archive)
set_property(TEST package.source_archive PROPERTY LABELS thorough)
if(FIXPIPE_BUILD_CLI AND EXISTS /etc/debian_version)
    add_package_test(deb)
endif()
