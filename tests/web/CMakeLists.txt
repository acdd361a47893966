# Tests in Chromium and Firefox. Their pages are in bin/tests, so that one server has them and the demos.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin/tests)
include_directories(${PROJECT_SOURCE_DIR}/tests)
configure_file(page.html ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/page.html COPYONLY)
set(FIXPIPE_WEBGL_JUDGE ${PROJECT_SOURCE_DIR}/build/tests/picture/judge_webgl CACHE FILEPATH
    "The program, built for this machine, that compares pictures with Mesa's")

include(../picture/Scenes.cmake)
add_executable(pictures pictures.c ../support/our_side.c)
target_link_libraries(pictures PRIVATE fixpipe_scenes fixpipe)
target_link_options(pictures PRIVATE -O1)

add_executable(default_canvas default_canvas.c)
target_link_libraries(default_canvas PRIVATE fixpipe)
target_link_options(default_canvas PRIVATE -O1)

add_executable(frame_time_fixpipe EXCLUDE_FROM_ALL frame_time.c)
target_link_libraries(frame_time_fixpipe PRIVATE fixpipe)
add_executable(frame_time_emulation EXCLUDE_FROM_ALL frame_time.c)
target_link_options(frame_time_emulation PRIVATE -sLEGACY_GL_EMULATION=1)
set(run ${Python3_EXECUTABLE} -B)
add_custom_target(web_bench COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/frame_time.py ${PROJECT_BINARY_DIR}
                  DEPENDS frame_time_fixpipe frame_time_emulation USES_TERMINAL VERBATIM)

# Each runs in Chromium, and as NAME.firefox on an X display of its own.
function(add_browser_test name)
    string(REGEX REPLACE "\\..*" "" script ${name})
    set(command ${run} ${CMAKE_CURRENT_SOURCE_DIR}/test_${script}.py ${PROJECT_BINARY_DIR} ${ARGN})
    fixpipe_register_test(web_${name} COMMAND ${command})
    fixpipe_register_test(web_${name}.firefox COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display ${command})
    set_property(TEST web_${name} APPEND PROPERTY ENVIRONMENT FIXPIPE_BROWSER=chromium)
    set_property(TEST web_${name}.firefox APPEND PROPERTY ENVIRONMENT FIXPIPE_BROWSER=firefox)
endfunction()

add_browser_test(pictures.host ${FIXPIPE_WEBGL_JUDGE} host)
fixpipe_register_test(web_pictures.software COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/test_pictures.py
                      ${PROJECT_BINARY_DIR} ${FIXPIPE_WEBGL_JUDGE} software)
set_property(TEST web_pictures.software APPEND PROPERTY ENVIRONMENT FIXPIPE_BROWSER=chromium)
set_property(TEST web_pictures.host APPEND PROPERTY ENVIRONMENT FIXPIPE_PICTURE_STEP=1)
set_property(TEST web_pictures.host web_pictures.host.firefox web_pictures.software PROPERTY TIMEOUT 900)
add_browser_test(demos)
add_browser_test(default_canvas)

add_executable(with_switch ../package/with_switch.c)
target_compile_definitions(with_switch PRIVATE FIXPIPE_GL21)
target_link_libraries(with_switch PRIVATE fixpipe)
target_link_options(with_switch PRIVATE -O1)
fixpipe_register_test(web_linked_parts
                      COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/test_linked_parts.py ${PROJECT_BINARY_DIR})

add_subdirectory(dropin)
fixpipe_register_test(web_glut COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/test_glut.py ${PROJECT_BINARY_DIR})
set_property(TEST web_glut APPEND PROPERTY ENVIRONMENT FIXPIPE_BROWSER=chromium)
add_browser_test(dropin)
fixpipe_register_test(web_documented_lines
                      COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/test_documented_lines.py ${PROJECT_BINARY_DIR})
fixpipe_register_test(web_headers COMMAND ${run} ${CMAKE_CURRENT_SOURCE_DIR}/test_headers.py
                      "$<JOIN:$<TARGET_PROPERTY:fixpipe_web,INTERFACE_INCLUDE_DIRECTORIES>,|>"
                      "$<JOIN:$<TARGET_PROPERTY:fixpipe_web,INTERFACE_COMPILE_DEFINITIONS>,|>")
set_property(TEST web_documented_lines PROPERTY TIMEOUT 600)
