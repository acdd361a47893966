# The windowed demos. With FIXPIPE_BUILD_DEMOS=AUTO a missing dependency leaves them out.
add_custom_target(demos)
find_package(glfw3 3.3 QUIET)
find_package(PNG QUIET)
if(NOT glfw3_FOUND OR NOT PNG_FOUND)
    if(FIXPIPE_BUILD_DEMOS STREQUAL "AUTO")
        message(STATUS "Not building the demos: GLFW or libpng is missing (scripts/demo installs them)")
        return()
    endif()
    message(FATAL_ERROR "The demos need GLFW 3.3 and libpng (scripts/demo installs them)")
endif()

add_library(demo_common STATIC common/frame.c common/knot.c common/marble.c common/options.c
                               common/screenshot.c common/stage.c common/text.c)
target_link_libraries(demo_common PUBLIC fixpipe::fixpipe m PRIVATE glfw PNG::PNG)

foreach(demo temple picking half_ported)
    add_executable(${demo} ${demo}.c)
    target_link_libraries(${demo} PRIVATE demo_common)
    add_dependencies(demos ${demo})
endforeach()

add_executable(explorer explorer/explorer.c explorer/world.c)
target_link_libraries(explorer PRIVATE demo_common)
add_dependencies(demos explorer)

fixpipe_add_glad_library(demo_glad API gl:core=3.3,gles2=3.0 MERGE)
target_link_libraries(half_ported PRIVATE demo_glad)
