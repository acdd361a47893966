# Failing allocations, long runs and threads, all through one broad scene; and the use of host buffers.
find_package(Threads REQUIRED)
add_library(fixpipe_broad_scene STATIC broad_scene.c)
target_link_libraries(fixpipe_broad_scene PUBLIC fixpipe_mock_host fixpipe_static)

fixpipe_add_test(test_memory SOURCES test_memory.c
                 LIBRARIES fixpipe_broad_scene fixpipe_reference fixpipe_test_allocations)
fixpipe_part_needs_driver(test_memory a_real_host_*)
if(CMAKE_CROSSCOMPILING)
    # It takes too long in the unoptimised builds of scripts/ports.
    set_property(TEST test_memory PROPERTY LABELS thorough)
endif()
fixpipe_add_test(test_streaming SOURCES test_streaming.c LIBRARIES fixpipe_mock_host)
fixpipe_add_test(test_threads SOURCES test_threads.c LIBRARIES fixpipe_broad_scene Threads::Threads)
fixpipe_add_test(test_array_objects SOURCES test_array_objects.c LIBRARIES fixpipe_test_allocations)
target_compile_definitions(test_array_objects PRIVATE FIXPIPE_GL21)
