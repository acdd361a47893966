set(CMAKE_C_STANDARD 99)
add_link_options(-Wl,--as-needed)

add_executable(with_glut glut.c)
target_link_libraries(with_glut PRIVATE glut fixpipe::dropin)

# GLEW's own package brings the system's GL and GLU.
add_executable(with_glew glut.c)
target_compile_definitions(with_glew PRIVATE WITH_GLEW)
target_link_libraries(with_glew PRIVATE GLEW GL GLU glut fixpipe::dropin)

add_executable(with_glfw glfw.c)
target_link_libraries(with_glfw PRIVATE glfw fixpipe::dropin)
