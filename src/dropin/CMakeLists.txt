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

set(forwarders ${FIXPIPE_GENERATED_DIR}/dropin/forwarders.c)
set(missing_enums ${FIXPIPE_GENERATED_DIR}/dropin/missing_enums.c)
add_custom_command(OUTPUT ${FIXPIPE_GENERATED_DIR}/dropin/stamp BYPRODUCTS ${forwarders} ${missing_enums}
    COMMAND ${FIXPIPE_PYTHON} -m codegen.forwarders ${FIXPIPE_GL_XML} ${forwarders}
    COMMAND ${CMAKE_COMMAND} -E touch ${FIXPIPE_GENERATED_DIR}/dropin/stamp
    DEPENDS ${FIXPIPE_CODEGEN_INPUTS} ${FIXPIPE_GL_XML}
    COMMENT "Generating the drop-in's forwarders" VERBATIM)
# Thousands of jumps: nothing to optimise or to check.
set_source_files_properties(${forwarders} PROPERTIES COMPILE_OPTIONS "-O1;-foptimize-sibling-calls;-g0;-fno-sanitize=all")

add_library(fixpipe_dropin SHARED ${objects} ${forwarders} ${missing_enums} ${FIXPIPE_GENERATED_DIR}/dropin/stamp
            dispatch.c drawables.c driver.c figure.c frames.c heap.c legacy.c missing.c
            egl/egl.c egl/vendor.c
            glx/config.c glx/context.c glx/drawable.c glx/main.c glx/vendor.c
            x11/font.c x11/window.c x11/xlib.c)
target_include_directories(fixpipe_dropin PRIVATE ${FIXPIPE_PRIVATE_INCLUDES})
target_include_directories(fixpipe_dropin SYSTEM PRIVATE ${header_directories})
target_compile_definitions(fixpipe_dropin PRIVATE GL_GLEXT_PROTOTYPES _GNU_SOURCE FP_EGL_SLOTS=8)
target_link_libraries(fixpipe_dropin PRIVATE m ${CMAKE_DL_LIBS} ${CMAKE_THREAD_LIBS_INIT})
target_link_options(fixpipe_dropin PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
                    LINKER:-z,nodelete)
add_dependencies(fixpipe_dropin fixpipe_generated)

# `fixpipe run` puts this directory on the library path, so nothing else is in it.
set(directory ${PROJECT_BINARY_DIR}/lib/fixpipe)
set_target_properties(fixpipe_dropin PROPERTIES OUTPUT_NAME GLX_fixpipe SUFFIX .so.0
                      LIBRARY_OUTPUT_DIRECTORY ${directory})
set(library libGLX_fixpipe.so.0)
set(vendor_files ${directory}/egl_vendor.json)
configure_file(egl/vendor.json.in ${vendor_files})

# One more EGL vendor for each driver after the first.
foreach(slot RANGE 1 7)
    add_library(fixpipe_egl_slot${slot} MODULE egl/slot.c)
    target_link_libraries(fixpipe_egl_slot${slot} PRIVATE fixpipe_dropin)
    target_link_options(fixpipe_egl_slot${slot} PRIVATE LINKER:--no-as-needed)
    set_target_properties(fixpipe_egl_slot${slot} PROPERTIES OUTPUT_NAME EGL_fixpipe${slot} INSTALL_RPATH $ORIGIN
                          BUILD_WITH_INSTALL_RPATH ON LIBRARY_OUTPUT_DIRECTORY ${directory})
    set(library libEGL_fixpipe${slot}.so)
    configure_file(egl/vendor.json.in ${directory}/egl_vendor${slot}.json)
    list(APPEND vendor_files ${directory}/egl_vendor${slot}.json)
    list(APPEND slots fixpipe_egl_slot${slot})
endforeach()
add_custom_target(fixpipe_egl_slots)
add_dependencies(fixpipe_egl_slots ${slots})

if(FIXPIPE_INSTALL)
    install(TARGETS fixpipe_dropin ${slots} DESTINATION ${CMAKE_INSTALL_LIBDIR}/fixpipe)
    install(FILES ${vendor_files} DESTINATION ${CMAKE_INSTALL_LIBDIR}/fixpipe)
endif()
