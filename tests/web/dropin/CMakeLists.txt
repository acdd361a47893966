# Programs whose source never names fixpipe.
# They see the headers as any other project does.
set_property(DIRECTORY PROPERTY COMPILE_DEFINITIONS "")
add_library(dropin_toolkits OBJECT toolkits.c)
target_link_libraries(dropin_toolkits PUBLIC fixpipe::dropin)
target_link_options(dropin_toolkits INTERFACE -O1 -sUSE_GLFW=3)

add_executable(dropin_callbacks callbacks.c $<TARGET_OBJECTS:dropin_foreign>)
add_library(dropin_foreign OBJECT foreign.c)
target_link_libraries(dropin_callbacks PRIVATE -lGL -lGLU dropin_toolkits -lglut -lGLEW)

add_executable(dropin_blocking blocking.c)
target_link_libraries(dropin_blocking PRIVATE dropin_toolkits)
target_link_options(dropin_blocking PRIVATE -sASYNCIFY --pre-js=${CMAKE_CURRENT_SOURCE_DIR}/blocking.js)

# Unoptimised, for Emscripten's assertions.
add_executable(dropin_glfw2 glfw2.c)
target_link_libraries(dropin_glfw2 PRIVATE fixpipe::dropin)
target_link_options(dropin_glfw2 PRIVATE -O0 -sUSE_GLFW=2 -sEXIT_RUNTIME=1)

add_executable(glut_program glut_program.c)
target_link_libraries(glut_program PRIVATE fixpipe::dropin)
target_link_options(glut_program PRIVATE -O1)

# Without glutGetProcAddress, which would bring in all of GL for Asyncify to work on.
add_executable(glut_program_asyncify glut_program.c)
target_compile_definitions(glut_program_asyncify PRIVATE WITHOUT_FIND)
target_link_libraries(glut_program_asyncify PRIVATE fixpipe::dropin)
target_link_options(glut_program_asyncify PRIVATE -O1 -sASYNCIFY)
