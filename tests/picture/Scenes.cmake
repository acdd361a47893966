# The library fixpipe_scenes, and the names of its files in scene_names, for Linux, Windows and the web.
file(GLOB scene_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/scenes/*.c)
set(scene_helpers cases.c framebuffer_shapes.c offscreen.c shaders.c shapes.c texture_shapes.c)
list(TRANSFORM scene_helpers PREPEND ${CMAKE_CURRENT_LIST_DIR}/)
add_library(fixpipe_scenes STATIC ${scene_helpers} ${scene_sources})
target_include_directories(fixpipe_scenes PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(fixpipe_scenes PUBLIC fixpipe_test_support)
add_dependencies(fixpipe_scenes fixpipe_generated)

list(TRANSFORM scene_sources REPLACE "^.*/(.+)\\.c$" "\\1" OUTPUT_VARIABLE scene_names)
list(JOIN scene_names ") X(" scene_files)
file(CONFIGURE OUTPUT scene_files.h CONTENT "#define EACH_SCENE_FILE(X) X(${scene_files})\n")
