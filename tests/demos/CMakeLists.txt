# Runs the demos on a display of their own. Without them, or without Xvfb, the test fails.
if(NOT TARGET temple)
    fixpipe_register_test(demos COMMAND sh -c "echo 'The demos were not built: they need GLFW and libpng'; exit 1")
    return()
endif()

find_package(PNG REQUIRED)
find_package(X11 REQUIRED)
add_executable(test_demos test_demos.c)
target_link_libraries(test_demos PRIVATE fixpipe_test_support PNG::PNG X11::X11)
target_compile_definitions(test_demos PRIVATE DEMO_FOLDER="$<TARGET_FILE_DIR:temple>")
set_target_properties(test_demos PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(test_demos demos)
fixpipe_register_test(demos COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display $<TARGET_FILE:test_demos>)
# Mesa's GLX leaks, and is unloaded before the leak checker could tell whose the memory was.
set_property(TEST demos APPEND PROPERTY ENVIRONMENT LSAN_OPTIONS=detect_leaks=0)
