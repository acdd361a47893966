# The fuzz targets. Every build runs them on seeded bytes; the preset `fuzz` also links them with libFuzzer.
add_library(fixpipe_fuzz_targets STATIC assembly.c caller.c calls.c choices.c glsl.c input.c reach.c scene.c
            nurbs.c shaders.c sort.c tess.c ${PROJECT_SOURCE_DIR}/src/cli/own_functions.c)
target_link_libraries(fixpipe_fuzz_targets PUBLIC fixpipe_mock_host fixpipe_scene fixpipe_tessellation
                      fixpipe_test_support fixpipe_static)
add_dependencies(fixpipe_fuzz_targets fixpipe_generated)

fixpipe_add_test(test_fuzz SOURCES seeded.c LIBRARIES fixpipe_fuzz_targets fixpipe_reference
                 fixpipe_test_allocations)
target_compile_definitions(test_fuzz PRIVATE FP_SEED_SCENES="${CMAKE_CURRENT_SOURCE_DIR}/")
fixpipe_part_needs_driver(test_fuzz calls_on_*)

if(FIXPIPE_SANITIZE MATCHES "fuzzer-no-link")
    add_custom_target(fuzzers)
    foreach(target assembly calls glsl nurbs scene sort tess)
        add_executable(fuzz_${target} libfuzzer.c)
        target_compile_definitions(fuzz_${target} PRIVATE FP_FUZZ_TARGET=fp_fuzz_${target})
        target_link_libraries(fuzz_${target} PRIVATE fixpipe_fuzz_targets fixpipe_test_allocations)
        target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
        add_dependencies(fuzzers fuzz_${target})
    endforeach()
endif()
