# The shapes and text of the web's GLUT, built for this machine and compared with freeglut's.
find_library(FIXPIPE_FREEGLUT glut)
if(NOT FIXPIPE_FREEGLUT)
    fixpipe_register_test(freeglut_is_missing COMMAND ${CMAKE_COMMAND} -E false)
    return()
endif()
add_subdirectory(${PROJECT_SOURCE_DIR}/src/glut glut)
add_library(fixpipe_native_glut STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:fixpipe_glut>)
add_executable(system_glut main.c shapes.c text.c ../support/two_libraries.c)
target_compile_definitions(system_glut PRIVATE FREEGLUT_LIBRARY="${FIXPIPE_FREEGLUT}")
target_link_libraries(system_glut PRIVATE fixpipe_native_glut fixpipe fixpipe_same_feedback ${CMAKE_DL_LIBS})
set_target_properties(system_glut PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
fixpipe_register_test(system_glut COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display $<TARGET_FILE:system_glut>)

fixpipe_register_test(gallery COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display ${Python3_EXECUTABLE} -B
                      ${CMAKE_CURRENT_SOURCE_DIR}/test_gallery.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/gallery)
# Mesa leaks, and is unloaded before the leak checker could tell whose the memory was.
set_property(TEST gallery APPEND PROPERTY ENVIRONMENT LSAN_OPTIONS=detect_leaks=0)
