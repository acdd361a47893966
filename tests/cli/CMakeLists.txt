# The scene player as a library, and the fixpipe command as its users run it.
if(NOT TARGET fixpipe_cli)
    return()
endif()

fixpipe_add_test(test_scene SOURCES test_scene.c LIBRARIES fixpipe_scene fixpipe_reference)
fixpipe_register_test(test_command COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_command.py
                      $<TARGET_FILE:fixpipe_cli>)
fixpipe_ignore_mesa_leaks(test_scene test_command)
