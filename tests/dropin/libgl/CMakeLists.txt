# libGL.so.1 on a server without GLX: linked as fixpipe::dropin, and under `fixpipe run`.
add_client(libgl_client "fixpipe::dropin;glut;X11;${CMAKE_DL_LIBS}" client.c configs.c drawables.c glut.c lifetimes.c
           ../draw.c ../glx_common.c)

add_library(whole_driver MODULE whole_driver.c)
target_compile_definitions(whole_driver PRIVATE _GNU_SOURCE)
target_link_libraries(whole_driver PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(whole_driver PROPERTIES PREFIX "" C_VISIBILITY_PRESET default
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(libgl_client whole_driver)

function(add_libgl_test name host)
    fixpipe_register_test(libgl.${name} COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display ${ARGN})
    set(expected "GL core")
    if(host STREQUAL gles)
        set(expected GLES)
    endif()
    set_property(TEST libgl.${name} APPEND PROPERTY ENVIRONMENT NO_GLX=1 SCREEN_SIZE=1600x200 FIXPIPE_HOST=${host}
                 "EXPECTED_HOST=${expected}" MESA_GL_VERSION_OVERRIDE=3.3FC MESA_GLES_VERSION_OVERRIDE=3.0
                 ASAN_OPTIONS=detect_leaks=0 CC=${CMAKE_C_COMPILER})
endfunction()

foreach(host core gles)
    add_libgl_test(glx.${host} ${host} $<TARGET_FILE:libgl_client> glx)
    add_libgl_test(surfaces.${host} ${host} $<TARGET_FILE:fixpipe_cli> run $<TARGET_FILE:surface_client> glx)
endforeach()
add_libgl_test(surfaces.egl gles $<TARGET_FILE:fixpipe_cli> run $<TARGET_FILE:surface_client> egl)
add_libgl_test(glut gles $<TARGET_FILE:libgl_client> glut)
add_libgl_test(run gles ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/../test_libgl.py $<TARGET_FILE:fixpipe_cli>
               ${CMAKE_CURRENT_BINARY_DIR}/..)
set_property(TEST libgl.glx.core libgl.surfaces.core libgl.surfaces.gles libgl.surfaces.egl libgl.run
             PROPERTY LABELS thorough)
