target_sources(fixpipe_dropin_linux PRIVATE config.c context.c driver.c surface.c)
if(NOT TARGET fixpipe_dropin)
    return()
endif()

target_sources(fixpipe_dropin PRIVATE glvnd.c vendor.c)
target_compile_definitions(fixpipe_dropin PRIVATE FP_EGL_SLOTS=8)

set(library libGLX_fixpipe.so.0)
set(vendor_files ${directory}/egl_vendor.json)
configure_file(vendor.json.in ${vendor_files})

# One more EGL vendor for each driver after the first.
foreach(slot RANGE 1 7)
    add_library(fixpipe_egl_slot${slot} MODULE slot.c)
    target_link_libraries(fixpipe_egl_slot${slot} PRIVATE fixpipe_dropin)
    target_link_options(fixpipe_egl_slot${slot} PRIVATE LINKER:--no-as-needed)
    set_target_properties(fixpipe_egl_slot${slot} PROPERTIES OUTPUT_NAME EGL_fixpipe${slot} INSTALL_RPATH $ORIGIN
                          BUILD_WITH_INSTALL_RPATH ON LIBRARY_OUTPUT_DIRECTORY ${directory})
    set(library libEGL_fixpipe${slot}.so)
    configure_file(vendor.json.in ${directory}/egl_vendor${slot}.json)
    list(APPEND vendor_files ${directory}/egl_vendor${slot}.json)
    list(APPEND slots fixpipe_egl_slot${slot})
endforeach()
add_custom_target(fixpipe_egl_slots)
add_dependencies(fixpipe_egl_slots ${slots})

if(FIXPIPE_INSTALL)
    install(TARGETS ${slots} DESTINATION ${CMAKE_INSTALL_LIBDIR}/fixpipe)
    install(FILES ${vendor_files} DESTINATION ${CMAKE_INSTALL_LIBDIR}/fixpipe)
endif()
