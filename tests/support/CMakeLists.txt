# What every test program links: cmocka, the assertions and the random generator.
add_library(fixpipe_test_support STATIC near.c random.c require.c text.c)
target_include_directories(fixpipe_test_support PUBLIC ${FIXPIPE_PRIVATE_INCLUDES} ${PROJECT_SOURCE_DIR}/tests)
target_include_directories(fixpipe_test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR})
target_link_libraries(fixpipe_test_support PUBLIC ${CMOCKA_LIBRARY} m)

# fixpipe and Mesa, each behind a table of functions.
add_library(fixpipe_sides STATIC EXCLUDE_FROM_ALL mesa_side.c our_side.c)
target_link_libraries(fixpipe_sides PUBLIC fixpipe_reference fixpipe_test_support fixpipe_static)
add_dependencies(fixpipe_sides fixpipe_generated)

add_library(fixpipe_same_feedback STATIC EXCLUDE_FROM_ALL same_feedback.c)
target_link_libraries(fixpipe_same_feedback PUBLIC fixpipe_reference fixpipe_test_support)

# Counts allocations, and makes them fail.
add_library(fixpipe_test_allocations OBJECT allocations.c)
target_link_libraries(fixpipe_test_allocations PRIVATE fixpipe_test_support)
target_link_options(fixpipe_test_allocations INTERFACE
                    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc
                    LINKER:--wrap=strdup,--wrap=realpath,--wrap=free)

# A host that checks what it is given, and draws nothing.
add_library(fixpipe_mock_host STATIC EXCLUDE_FROM_ALL mock_buffers.c mock_host.c)
target_include_directories(fixpipe_mock_host SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/host_glad/include)
target_link_libraries(fixpipe_mock_host PUBLIC fixpipe_test_support)
add_dependencies(fixpipe_mock_host fixpipe_host_glad)

# Runs a GLU tessellator, and judges its output.
add_library(fixpipe_tessellation STATIC EXCLUDE_FROM_ALL tessellation.c tessellation_judge.c)
target_link_libraries(fixpipe_tessellation PUBLIC fixpipe_test_support fixpipe_static)
