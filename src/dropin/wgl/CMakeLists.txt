# opengl32.dll, which is fixpipe::dropin on Windows. A function fp_export_X is exported as X.
set(exports ${FIXPIPE_GENERATED_DIR}/dropin/wgl/exports.c)

add_library(fixpipe_wgl OBJECT EXCLUDE_FROM_ALL ${exports}
            contexts.c extensions.c font_bitmaps.c font_outlines.c glyph_outline.c other_exports.c pixel_formats.c
            platform.c surfaces.c system.c)
target_link_libraries(fixpipe_wgl PRIVATE fixpipe_dropin_core)
add_dependencies(fixpipe_wgl fixpipe_generated fixpipe_generated_wgl)

add_library(fixpipe_opengl32 SHARED ${objects})
add_library(fixpipe::dropin ALIAS fixpipe_opengl32)
target_link_libraries(fixpipe_opengl32 PRIVATE fixpipe_wgl fixpipe_dropin_core gdi32 user32)
fixpipe_export_from_dll(fixpipe_opengl32 opengl32 "(fp_export_|glu[A-Z])"
                        $<TARGET_OBJECTS:fixpipe_wgl> $<TARGET_OBJECTS:fixpipe_objects>)
# Beside other programs it would take them over, and its import library must not hide the system's.
set_target_properties(fixpipe_opengl32 PROPERTIES EXPORT_NAME dropin ARCHIVE_OUTPUT_NAME fixpipe-dropin
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin/dropin)
if(NOT PROJECT_IS_TOP_LEVEL AND NOT FIXPIPE_INSTALL)
    set_target_properties(fixpipe_opengl32 PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(PROJECT_IS_TOP_LEVEL)
    set(pc_libdir ${FIXPIPE_PC_BINARY_DIR}/lib)
    configure_file(fixpipe-dropin.pc.in ${PROJECT_BINARY_DIR}/fixpipe-dropin-uninstalled.pc @ONLY)
endif()

if(FIXPIPE_INSTALL)
    install(TARGETS fixpipe_opengl32 EXPORT fixpipe RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR}/dropin
            ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR})
    fixpipe_install_for_msvc(fixpipe_opengl32 fixpipe-dropin)
    fixpipe_pc_path(pc_libdir ${CMAKE_INSTALL_LIBDIR})
    configure_file(fixpipe-dropin.pc.in fixpipe-dropin.pc @ONLY)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fixpipe-dropin.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()
