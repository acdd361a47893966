# Pictures drawn by fixpipe on core and GLES, against Mesa's own. scene.h says how to add a scene.
set(picture_directory ${CMAKE_CURRENT_BINARY_DIR}/pictures)
file(MAKE_DIRECTORY ${picture_directory})

add_library(fixpipe_picture_harness STATIC judge.c offscreen.c painter.c render.c shapes.c texture_shapes.c)
target_link_libraries(fixpipe_picture_harness PUBLIC fixpipe_sides)
target_compile_definitions(fixpipe_picture_harness PUBLIC PICTURE_DIRECTORY="${picture_directory}")
fixpipe_add_test(picture_judge SOURCES test_judge.c LIBRARIES fixpipe_picture_harness)

file(GLOB scene_sources CONFIGURE_DEPENDS scenes/*.c)
add_executable(picture main.c ${scene_sources})
target_include_directories(picture PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(picture PRIVATE fixpipe_picture_harness)
set_target_properties(picture PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(scene_files "")
foreach(source IN LISTS scene_sources)
    get_filename_component(name ${source} NAME_WE)
    string(APPEND scene_files " X(${name})")
    fixpipe_register_test(picture.${name} COMMAND picture "${name}.*")
endforeach()
file(CONFIGURE OUTPUT scene_files.h CONTENT "#define EACH_SCENE_FILE(X)${scene_files}\n")
