# Links the shared library and then the system's libGLU, as many programs do.
add_executable(system_glu main.c quadrics.c images.c drawing.c ../support/two_libraries.c)
target_link_libraries(system_glu PRIVATE fixpipe -l:libGLU.so.1 fixpipe_same_feedback ${CMAKE_DL_LIBS})
# No symbol comes from libGLU, so the linker would leave it out.
target_link_options(system_glu PRIVATE LINKER:--no-as-needed)
set_target_properties(system_glu PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
fixpipe_register_test(system_glu COMMAND system_glu)

fixpipe_add_test(glu_tessellator SOURCES tessellator.c
                 LIBRARIES fixpipe_tessellation fixpipe_reference fixpipe_test_allocations)
