# Tests in headless Chromium. Their pages are in bin/tests, so that one server has them and the demos.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin/tests)
configure_file(page.html ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/page.html COPYONLY)
set(FIXPIPE_WEBGL_JUDGE ${PROJECT_SOURCE_DIR}/build/tests/picture/judge_webgl CACHE FILEPATH
    "The program, built for this machine, that compares pictures with Mesa's")

include(../picture/Scenes.cmake)
add_executable(pictures pictures.c ../support/our_side.c)
target_link_libraries(pictures PRIVATE fixpipe_scenes fixpipe)
target_link_options(pictures PRIVATE -O1)

add_executable(frame_time_fixpipe EXCLUDE_FROM_ALL frame_time.c)
target_link_libraries(frame_time_fixpipe PRIVATE fixpipe)
add_executable(frame_time_emulation EXCLUDE_FROM_ALL frame_time.c)
target_link_options(frame_time_emulation PRIVATE -sLEGACY_GL_EMULATION=1)
foreach(side fixpipe emulation)
    target_include_directories(frame_time_${side} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
endforeach()
set(run ${Python3_EXECUTABLE} -B)
add_custom_target(web_bench COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/frame_time.py ${PROJECT_BINARY_DIR}
                  DEPENDS frame_time_fixpipe frame_time_emulation USES_TERMINAL VERBATIM)

fixpipe_register_test(web_pictures COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/test_pictures.py
                      ${PROJECT_BINARY_DIR} ${FIXPIPE_WEBGL_JUDGE})
set_property(TEST web_pictures PROPERTY TIMEOUT 900)
fixpipe_register_test(web_demos COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/test_demos.py ${PROJECT_BINARY_DIR})
