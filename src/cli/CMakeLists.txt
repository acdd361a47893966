# The fixpipe command. It links the library statically and exports nothing, so that the Mesa and libGLU
# which it loads do not bind to fixpipe's functions of the same names.
add_subdirectory(scene)

add_executable(fixpipe_cli json.c main.c output.c own_functions.c)
target_sources(fixpipe_cli PRIVATE explain/diagram.c explain/explain.c explain/lens.c explain/plot.c
                                   explain/recording.c explain/stages.c explain/verdict.c)
target_sources(fixpipe_cli PRIVATE render/render.c)
set_target_properties(fixpipe_cli PROPERTIES OUTPUT_NAME fixpipe)
if(WIN32)
    target_sources(fixpipe_cli PRIVATE needs_linux.c ../util/windows/program.c)
    target_link_libraries(fixpipe_cli PRIVATE fixpipe_scene fixpipe_static shell32)
    # Deeply nested scenes need as much stack as on Linux.
    target_link_options(fixpipe_cli PRIVATE LINKER:--stack,0x800000)
    return()
elseif(APPLE)
    target_sources(fixpipe_cli PRIVATE needs_linux.c)
    target_link_libraries(fixpipe_cli PRIVATE fixpipe_scene fixpipe_static)
    return()
endif()

target_sources(fixpipe_cli PRIVATE render/paint.c)
target_sources(fixpipe_cli PRIVATE compare/compare.c compare/image.c compare/judge.c compare/mesa_run.c
                                   compare/random_scene.c compare/report.c compare/rounding.c compare/saved.c
                                   compare/shapes.c)
target_compile_definitions(fixpipe_cli PRIVATE _GNU_SOURCE)
target_link_libraries(fixpipe_cli PRIVATE fixpipe_scene fixpipe_reference fixpipe_static m)
target_link_options(fixpipe_cli PRIVATE LINKER:--exclude-libs,ALL)

target_sources(fixpipe_cli PRIVATE run/check.c run/elf.c run/figure.c run/libgl.c run/loader.c
                                   run/one_frame.c run/process.c run/run.c)
add_subdirectory(run/explain)
add_subdirectory(compare/trace)
file(RELATIVE_PATH drop_in ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/fixpipe)
set_source_files_properties(run/run.c PROPERTIES COMPILE_DEFINITIONS FP_INSTALLED_DROP_IN="${drop_in}")
if(TARGET fixpipe_link_dropin)
    add_dependencies(fixpipe_cli fixpipe_link_dropin)
endif()
if(TARGET fixpipe_dropin)
    add_dependencies(fixpipe_cli fixpipe_dropin fixpipe_egl_slots)
endif()
