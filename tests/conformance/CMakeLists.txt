# A quick part of piglit and of the real programs, under `fixpipe run`. scripts/conformance runs all.
# Debian's binaries cannot load a sanitized library.
if(FIXPIPE_SANITIZE OR NOT TARGET fixpipe_cli OR NOT TARGET fixpipe_dropin)
    return()
endif()

add_library(framegrab MODULE framegrab.c)
target_compile_definitions(framegrab PRIVATE _GNU_SOURCE)
target_link_libraries(framegrab PRIVATE X11 ${CMAKE_DL_LIBS})
set_target_properties(framegrab PROPERTIES C_VISIBILITY_PRESET default
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(quick_piglit --every 7)
set(quick_piglit-2.1 --every 13)
set(quick_piglit-glsl --every 47)
set(quick_piglit-assembly --every 11)
set(quick_programs --only "^(glxgears|gears|pulsar|cubenetic|lament|flux)\t")
foreach(host core gles)
    foreach(suite piglit piglit-2.1 piglit-glsl piglit-assembly programs)
        fixpipe_register_test(conformance.${suite}.${host} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/score
                              ${PROJECT_BINARY_DIR} ${suite} ${host} ${quick_${suite}})
    endforeach()
    set_property(TEST conformance.piglit-2.1.${host} conformance.piglit-glsl.${host} conformance.piglit-assembly.${host}
                 PROPERTY LABELS thorough)
endforeach()
set_property(TEST conformance.piglit.core conformance.programs.gles APPEND PROPERTY ENVIRONMENT FIXPIPE_VERTICES=host)

fixpipe_register_test(conformance.piglit.no_glx COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/score
                      ${PROJECT_BINARY_DIR} piglit gles --no-glx --every 17)
fixpipe_register_test(conformance.programs.no_glx COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/score
                      ${PROJECT_BINARY_DIR} programs gles --no-glx --only "^(glxgears|gears|flux)\t")
set_property(TEST conformance.piglit.no_glx conformance.programs.no_glx PROPERTY LABELS thorough)
