# The drawing benchmarks. CTest checks only that Mesa and fixpipe give the same results.
find_package(OpenGL COMPONENTS OpenGL EGL)
if(FIXPIPE_SANITIZE OR (FIXPIPE_BUILD_TESTS STREQUAL "AUTO" AND NOT (OpenGL_EGL_FOUND AND TARGET fixpipe_dropin)))
    return()
endif()

add_executable(legacy_bench context.c main.c meshes.c timing.c works.c)
target_link_libraries(legacy_bench PRIVATE OpenGL::OpenGL OpenGL::EGL m)

add_executable(legacy_memory context.c memory.c)
target_link_libraries(legacy_memory PRIVATE OpenGL::OpenGL OpenGL::EGL)

add_executable(legacy_ceiling ceiling.c meshes.c timing.c works.c)
target_include_directories(legacy_ceiling PRIVATE ${FIXPIPE_PRIVATE_INCLUDES})
target_link_libraries(legacy_ceiling PRIVATE fixpipe_static m)

fixpipe_register_test(legacy_bench_agrees COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/compare.py
                      $<TARGET_FILE_DIR:legacy_bench> --check)
fixpipe_register_test(legacy_bench_routes_agree COMMAND ${Python3_EXECUTABLE} -B
                      ${CMAKE_CURRENT_SOURCE_DIR}/processor_time.py $<TARGET_FILE_DIR:legacy_bench> --check)
fixpipe_register_test(legacy_bench_memory COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/memory.py
                      $<TARGET_FILE_DIR:legacy_bench> --check)
