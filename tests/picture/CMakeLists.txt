# Pictures drawn by fixpipe on core and GLES, against Mesa's own. scene.h says how to add a scene.
set(picture_directory ${CMAKE_CURRENT_BINARY_DIR}/pictures)
file(MAKE_DIRECTORY ${picture_directory})

include(Scenes.cmake)
add_library(fixpipe_picture_harness STATIC judge.c loose.c painter.c render.c)
target_link_libraries(fixpipe_picture_harness PUBLIC fixpipe_scenes fixpipe_sides)
target_compile_definitions(fixpipe_picture_harness PUBLIC PICTURE_DIRECTORY="${picture_directory}")
fixpipe_add_test(picture_judge SOURCES test_judge.c LIBRARIES fixpipe_picture_harness)

add_executable(picture main.c)
add_executable(picture_zink zink.c)
# tests/web runs this one.
add_executable(judge_webgl judge_webgl.c)
foreach(program picture picture_zink judge_webgl)
    target_link_libraries(${program} PRIVATE fixpipe_picture_harness)
    set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endforeach()

foreach(name IN LISTS scene_names)
    fixpipe_register_test(picture.${name} COMMAND picture "${name}.*" 1)
    fixpipe_register_test(picture.${name}.other_half COMMAND picture "${name}.*" 2)
    set_property(TEST picture.${name}.other_half PROPERTY LABELS thorough)
    if(NOT FIXPIPE_SANITIZE)
        set_property(TEST picture.${name} picture.${name}.other_half PROPERTY ENVIRONMENT FIXPIPE_PICTURE_STEP=1)
    endif()
endforeach()
foreach(name captured_vertices shader_stages)
    fixpipe_ignore_mesa_leaks(picture.${name} picture.${name}.other_half)
endforeach()
# On a core context like that of macOS: the scenes that would use the extensions that it lacks.
foreach(name clip_control lines points shader_state)
    fixpipe_register_test(picture.${name}.like_macos COMMAND picture "${name}.*" macos)
    set_tests_properties(picture.${name}.like_macos PROPERTIES LABELS thorough ENVIRONMENT FIXPIPE_PICTURE_STEP=1)
endforeach()
# The scenes whose shaders have numbers to read and print.
foreach(name assembly shader_state)
    fixpipe_register_test(picture.${name}.comma COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-comma-locale
                          $<TARGET_FILE:picture> "${name}.*" comma)
    set_tests_properties(picture.${name}.comma PROPERTIES LABELS thorough ENVIRONMENT FIXPIPE_PICTURE_STEP=3)
endforeach()
fixpipe_register_test(zink COMMAND picture_zink core)
set_tests_properties(zink PROPERTIES LABELS thorough TIMEOUT 900 COST 100)
