target_sources(fixpipe_cli PRIVATE calls.c chunks.c displays.c environment.c interrupt.c job.c likeness.c outline.c
                                   record.c replay.c report.c search.c session.c tools.c trace.c write.c)

# These are loaded into other people's programs, which have no sanitizer's library.
foreach(hook accum_hook record_hook)
    add_library(fixpipe_${hook} MODULE ${hook}.c)
    target_include_directories(fixpipe_${hook} PRIVATE ${PROJECT_SOURCE_DIR}/src)
    target_compile_definitions(fixpipe_${hook} PRIVATE _GNU_SOURCE)
    target_compile_options(fixpipe_${hook} PRIVATE -fno-sanitize=all)
    target_link_options(fixpipe_${hook} PRIVATE -fno-sanitize=all -pthread)
    target_link_libraries(fixpipe_${hook} PRIVATE ${CMAKE_DL_LIBS})
    set_target_properties(fixpipe_${hook} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/fixpipe)
    add_dependencies(fixpipe_cli fixpipe_${hook})
    if(FIXPIPE_INSTALL)
        install(TARGETS fixpipe_${hook} DESTINATION ${CMAKE_INSTALL_LIBDIR}/fixpipe)
    endif()
endforeach()
