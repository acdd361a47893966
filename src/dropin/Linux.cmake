# The libglvnd vendor library behind `fixpipe run`. It needs these headers, and links nothing but libc and libm.
foreach(header glvnd/libglxabi.h GL/glx.h GL/glxproto.h EGL/egl.h X11/Xlib.h)
    string(MAKE_C_IDENTIFIER FIXPIPE_DIR_OF_${header} variable)
    find_path(${variable} ${header})
    if(NOT ${variable})
        message(STATUS "Not building the library for `fixpipe run`: ${header} is missing")
        return()
    endif()
    list(APPEND header_directories ${${variable}})
endforeach()

add_library(fixpipe_dropin SHARED ${objects} driver.c figure.c posix.c)
target_include_directories(fixpipe_dropin SYSTEM PRIVATE ${header_directories})
target_compile_definitions(fixpipe_dropin PRIVATE _GNU_SOURCE)
target_link_libraries(fixpipe_dropin PRIVATE fixpipe_dropin_core m ${CMAKE_DL_LIBS} ${CMAKE_THREAD_LIBS_INIT})
target_link_options(fixpipe_dropin PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
                    LINKER:-z,nodelete)
add_dependencies(fixpipe_dropin fixpipe_generated)

# `fixpipe run` puts this directory on the library path, so nothing else is in it.
set(directory ${PROJECT_BINARY_DIR}/lib/fixpipe)
set_target_properties(fixpipe_dropin PROPERTIES OUTPUT_NAME GLX_fixpipe SUFFIX .so.0
                      LIBRARY_OUTPUT_DIRECTORY ${directory})
if(FIXPIPE_INSTALL)
    install(TARGETS fixpipe_dropin DESTINATION ${CMAKE_INSTALL_LIBDIR}/fixpipe)
endif()

add_subdirectory(explain)
add_subdirectory(x11)
add_subdirectory(glx)
add_subdirectory(egl)
