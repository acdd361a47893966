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
endforeach()
foreach(name captured_vertices shader_stages)
    fixpipe_ignore_mesa_leaks(picture.${name} picture.${name}.other_half)
endforeach()
# The scenes that use what such a context lacks.
foreach(name clip_control lines points shader_state)
    fixpipe_register_test(picture.${name}.like_macos COMMAND picture "${name}.*" macos)
    set_property(TEST picture.${name}.like_macos PROPERTY LABELS thorough)
endforeach()
fixpipe_register_test(zink COMMAND picture_zink core)
set_tests_properties(zink PROPERTIES LABELS thorough TIMEOUT 900 COST 100)
