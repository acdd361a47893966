# The benchmarks of docs/performance.md. CTest checks only that both sides of each do the same work.
find_path(CGLM_INCLUDE_DIR cglm/cglm.h)
find_library(GL2PS_LIBRARY gl2ps)
if(NOT CGLM_INCLUDE_DIR OR NOT GL2PS_LIBRARY)
    if(FIXPIPE_BUILD_TESTS STREQUAL "AUTO")
        message(STATUS "Not building the benchmarks: cglm or gl2ps is missing (scripts/test installs it)")
        return()
    endif()
    message(FATAL_ERROR "The benchmarks need cglm and gl2ps (scripts/test installs them)")
endif()

add_executable(fixpipe_bench bench.c cglm_project.c main.c matrix_stack.c project.c svg.c tess.c)
target_include_directories(fixpipe_bench PRIVATE ${FIXPIPE_PRIVATE_INCLUDES} ${PROJECT_SOURCE_DIR}/tests)
target_include_directories(fixpipe_bench SYSTEM PRIVATE ${CGLM_INCLUDE_DIR})
target_link_libraries(fixpipe_bench PRIVATE fixpipe_reference fixpipe_test_support ${GL2PS_LIBRARY} ${CMAKE_DL_LIBS} m)
# Linking the shared library would take over libGLU's gl* calls, so it is loaded like its rivals.
target_compile_definitions(fixpipe_bench PRIVATE FP_SHARED_LIBRARY="$<TARGET_FILE:fixpipe>")
add_dependencies(fixpipe_bench fixpipe)

include(CheckCCompilerFlag)
check_c_compiler_flag(-march=native FIXPIPE_HAS_MARCH_NATIVE)
set_source_files_properties(cglm_project.c PROPERTIES COMPILE_OPTIONS
    "-O3;-ffp-contract=fast;$<$<BOOL:${FIXPIPE_HAS_MARCH_NATIVE}>:-march=native>")

fixpipe_register_test(bench_agrees COMMAND fixpipe_bench --check)
fixpipe_ignore_mesa_leaks(bench_agrees)

add_subdirectory(legacy)
add_subdirectory(shaders)
