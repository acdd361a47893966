# The libglvnd vendor library, and a libGL.so.1. They need these headers, and link nothing but libc and libm.
foreach(header GL/glx.h GL/glxproto.h EGL/egl.h X11/Xlib.h)
    string(MAKE_C_IDENTIFIER FIXPIPE_DIR_OF_${header} variable)
    find_path(${variable} ${header})
    if(NOT ${variable})
        message(STATUS "Not building fixpipe::dropin and the libraries for `fixpipe run`: ${header} is missing")
        return()
    endif()
    list(APPEND header_directories ${${variable}})
endforeach()

set(exports ${FIXPIPE_GENERATED_DIR}/dropin/libgl)

# Here GL's own names belong to the forwarders, which gl.c includes. So fixpipe's entry points are compiled
# again, as fixpipe_glBegin and so on.
set(entry_points ${FIXPIPE_GENERATED_DIR}/gl/entry_points.c)
get_source_file_property(options ${forwarders} COMPILE_OPTIONS)
set_source_files_properties(${exports}/gl.c PROPERTIES COMPILE_OPTIONS "${options}")
set_source_files_properties(${forwarders} PROPERTIES HEADER_FILE_ONLY ON)
set_source_files_properties(${entry_points} PROPERTIES GENERATED ON)
target_sources(fixpipe_dropin_core PRIVATE ${exports}/gl.c ${entry_points})
add_dependencies(fixpipe_dropin_core fixpipe_generated_libgl)
target_compile_definitions(fixpipe_dropin_core PRIVATE FIXPIPE_PREFIX_GL FP_EXPORTS_GL)
list(TRANSFORM objects REPLACE "^.+$" "$<FILTER:\\0,EXCLUDE,/gl/entry_points[.]c>")

# What the two libraries share beyond the core.
add_library(fixpipe_dropin_linux OBJECT EXCLUDE_FROM_ALL driver.c figure.c posix.c)
target_include_directories(fixpipe_dropin_linux SYSTEM PUBLIC ${header_directories})
target_compile_definitions(fixpipe_dropin_linux PUBLIC _GNU_SOURCE)
target_link_libraries(fixpipe_dropin_linux PUBLIC fixpipe_dropin_core m ${CMAKE_DL_LIBS} ${CMAKE_THREAD_LIBS_INIT})
add_dependencies(fixpipe_dropin_linux fixpipe_generated)

function(fixpipe_add_dropin_library name version_script)
    add_library(${name} SHARED ${objects} ${ARGN})
    target_link_libraries(${name} PRIVATE fixpipe_dropin_linux fixpipe_dropin_core)
    target_link_options(${name} PRIVATE LINKER:--version-script=${version_script} LINKER:-z,nodelete)
    # Clang leaves its sanitizers' functions to the program.
    if(NOT CMAKE_C_FLAGS MATCHES sanitize AND NOT FIXPIPE_SANITIZE)
        target_link_options(${name} PRIVATE LINKER:--no-undefined)
    endif()
    set_property(TARGET ${name} PROPERTY LINK_DEPENDS ${version_script})
endfunction()

# `fixpipe run` puts this directory on the library path, so no library of the system's name is in it.
set(directory ${PROJECT_BINARY_DIR}/lib/fixpipe)
find_path(FIXPIPE_DIR_OF_glvnd_libglxabi_h glvnd/libglxabi.h)
if(FIXPIPE_BUILD_CLI AND FIXPIPE_DIR_OF_glvnd_libglxabi_h)
    fixpipe_add_dropin_library(fixpipe_dropin ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
    target_include_directories(fixpipe_dropin SYSTEM PRIVATE ${FIXPIPE_DIR_OF_glvnd_libglxabi_h})
    set_target_properties(fixpipe_dropin PROPERTIES OUTPUT_NAME GLX_fixpipe SUFFIX .so.0
                          LIBRARY_OUTPUT_DIRECTORY ${directory})
    if(FIXPIPE_INSTALL)
        install(TARGETS fixpipe_dropin DESTINATION ${CMAKE_INSTALL_LIBDIR}/fixpipe)
    endif()
elseif(FIXPIPE_BUILD_CLI)
    message(STATUS "Not building the libglvnd vendor library: glvnd/libglxabi.h is missing")
endif()

add_subdirectory(explain)
add_subdirectory(x11)
add_subdirectory(glx)
add_subdirectory(libgl)
add_subdirectory(egl)
