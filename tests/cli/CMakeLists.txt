# The scene player as a library, and the fixpipe command as its users run it.
if(NOT TARGET fixpipe_cli)
    # Only FIXPIPE_BUILD_CLI=OFF leads here. That is a choice, not a missing dependency, so it is no error.
    set(level WARNING)
    if(FIXPIPE_BUILD_TESTS STREQUAL "AUTO")
        set(level STATUS)
    endif()
    message(${level} "Not building the tests of the fixpipe command and of `fixpipe run`: FIXPIPE_BUILD_CLI is off")
    return()
endif()

fixpipe_add_test(test_scene SOURCES test_scene.c LIBRARIES fixpipe_scene fixpipe_reference)
set(scripts test_command test_compare_scene test_explain_scene)
foreach(name IN LISTS scripts)
    fixpipe_register_test(${name} COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}.py
                          $<TARGET_FILE:fixpipe_cli>)
endforeach()
fixpipe_ignore_mesa_leaks(test_scene ${scripts})
