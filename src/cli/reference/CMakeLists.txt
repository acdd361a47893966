# Real Mesa and libGLU, for `fixpipe compare`, the tests and the benchmarks. Both are loaded at run
# time, so this builds without their headers.
add_library(fixpipe_reference STATIC EXCLUDE_FROM_ALL
            error.c feedback.c glu.c library.c mesa.c picture.c png.c
            ${PROJECT_SOURCE_DIR}/src/util/whole_file.c ${PROJECT_SOURCE_DIR}/src/util/posix/file.c)
target_include_directories(fixpipe_reference PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(fixpipe_reference PRIVATE _GNU_SOURCE)
target_link_libraries(fixpipe_reference PRIVATE m ${CMAKE_DL_LIBS})
