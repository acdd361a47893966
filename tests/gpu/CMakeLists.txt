# Attaching, batching, framebuffers and mixing with modern GL, on each kind of host.
set(glad_dir ${CMAKE_CURRENT_BINARY_DIR}/glad)
fixpipe_generate_glad(test_gpu_glad ${glad_dir} API gl:core=3.3,gles2=3.0 MERGE)
# This part is built as a program with a glad of its own would be.
add_library(test_gpu_with_glad OBJECT test_glad.c ${glad_dir}/src/gl.c)
add_dependencies(test_gpu_with_glad test_gpu_glad)
target_include_directories(test_gpu_with_glad SYSTEM PRIVATE ${glad_dir}/include)
target_link_libraries(test_gpu_with_glad PRIVATE fixpipe_test_support)

add_executable(test_gpu main.c driver.c modern.c test_attach.c test_batches.c test_capture.c test_formats.c
                        test_framebuffer.c test_mixing.c test_routes.c test_surfaces.c test_textures.c)
target_include_directories(test_gpu SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/host_glad/include)
target_link_libraries(test_gpu PRIVATE test_gpu_with_glad fixpipe_reference fixpipe_test_allocations
                                       fixpipe_test_support fixpipe_static)
set_target_properties(test_gpu PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(test_gpu fixpipe_host_glad)
foreach(host core gles)
    fixpipe_register_test(gpu.${host} COMMAND test_gpu ${host})
    fixpipe_register_test(gpu.${host}.host COMMAND test_gpu ${host})
    set_property(TEST gpu.${host}.host APPEND PROPERTY ENVIRONMENT FIXPIPE_VERTICES=host)
endforeach()
fixpipe_register_test(gpu.gles.discarding COMMAND test_gpu gles "*user_planes")
set_property(TEST gpu.gles.discarding APPEND PROPERTY ENVIRONMENT MESA_EXTENSION_OVERRIDE=-GL_EXT_clip_cull_distance)
# A ported program that asks for no profile gets a compatibility context as its host.
fixpipe_register_test(gpu.compatibility COMMAND test_gpu compatibility "neither_disturbs*")

find_package(glfw3 3.3 QUIET)
if(NOT glfw3_FOUND)
    fixpipe_register_test(gpu.window COMMAND sh -c "echo 'This test needs GLFW 3.3'; exit 1")
    return()
endif()
add_executable(test_window test_window.c)
target_link_libraries(test_window PRIVATE glfw fixpipe_test_support fixpipe_static)
set_target_properties(test_window PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
fixpipe_register_test(gpu.window COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display $<TARGET_FILE:test_window>)
