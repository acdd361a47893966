# SVG figures, rasterised by rsvg-convert and compared with Mesa's z-buffered frames.
fixpipe_add_test(test_svg_api SOURCES test_api.c LIBRARIES fixpipe_test_allocations)
if(CMAKE_CROSSCOMPILING)
    return()
endif()

find_package(PNG)
if(NOT PNG_FOUND OR NOT TARGET fixpipe_cli)
    fixpipe_register_test(test_svg COMMAND sh -c "echo 'The SVG proofs need libpng and the fixpipe command'; exit 1")
    return()
endif()

# It is loaded into glxgears, which has no sanitizer.
add_library(first_frame MODULE first_frame.c)
target_include_directories(first_frame PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_compile_options(first_frame PRIVATE -fno-sanitize=all -fvisibility=default)
target_link_options(first_frame PRIVATE -fno-sanitize=all)
set_target_properties(first_frame PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

fixpipe_add_test(test_svg SOURCES judge.c scenes.c test_pictures.c LIBRARIES fixpipe_sides PNG::PNG)
target_link_options(test_svg PRIVATE LINKER:--exclude-libs,ALL)

set(preload "")
if(FIXPIPE_SANITIZE MATCHES address)
    execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so OUTPUT_VARIABLE preload
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
add_executable(judge_svg judge.c judge_main.c)
target_link_libraries(judge_svg PRIVATE fixpipe_test_support fixpipe_reference PNG::PNG)
set_target_properties(judge_svg PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
fixpipe_register_test(test_svg_command COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display
                      ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_command.py $<TARGET_FILE:fixpipe_cli>
                      $<TARGET_FILE:judge_svg> $<TARGET_FILE:first_frame> ${preload})
