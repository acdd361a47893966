# Side by side with real Mesa and libGLU. A missing one fails these tests.
add_library(fixpipe_mesa_harness STATIC capture.c exact.c scene.c sides.c)
target_link_libraries(fixpipe_mesa_harness PUBLIC fixpipe_sides fixpipe_same_feedback)

fixpipe_add_test(mesa_reference SOURCES test_reference.c LIBRARIES fixpipe_mesa_harness)
target_compile_definitions(mesa_reference PRIVATE FIXPIPE_SHARED_LIBRARY="$<TARGET_FILE:fixpipe>")
add_dependencies(mesa_reference fixpipe)

foreach(topic accuracy primitives attributes differences)
    fixpipe_add_test(mesa_${topic} SOURCES test_${topic}.c LIBRARIES fixpipe_mesa_harness EACH_ISA)
endforeach()
foreach(topic conventions evaluators extensions queries shader_objects uniforms)
    fixpipe_add_test(mesa_${topic} SOURCES test_${topic}.c LIBRARIES fixpipe_mesa_harness)
endforeach()
fixpipe_add_test(mesa_nurbs SOURCES test_nurbs.c LIBRARIES fixpipe_nurbs_harness fixpipe_sides)
fixpipe_add_test(mesa_sequences SOURCES test_sequences.c random_calls.c same_state.c
                 LIBRARIES fixpipe_mesa_harness)

get_directory_property(mesa_tests TESTS)
fixpipe_ignore_mesa_leaks(${mesa_tests})

# These change state so often that Mesa's interpreter is twenty times faster than compiling its shaders.
list(FILTER mesa_tests INCLUDE REGEX "primitives|attributes|conventions")
set_property(TEST ${mesa_tests} APPEND PROPERTY ENVIRONMENT DRAW_USE_LLVM=0)
