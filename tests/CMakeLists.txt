# The tests. With FIXPIPE_BUILD_TESTS=AUTO a missing dependency leaves them out; with ON it is an error.
find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
    if(FIXPIPE_BUILD_TESTS STREQUAL "AUTO")
        message(STATUS "Not building the tests: cmocka is missing (scripts/test installs it)")
        return()
    endif()
    message(FATAL_ERROR "The tests need cmocka (scripts/test installs it)")
endif()

get_directory_property(FIXPIPE_PRIVATE_INCLUDES DIRECTORY ${PROJECT_SOURCE_DIR}/src
                       DEFINITION FIXPIPE_PRIVATE_INCLUDES)
include(support/AddTest.cmake)
add_subdirectory(support)

foreach(directory unit glu glad demos gpu picture mesa cli svg dropin conformance fuzz reliability bench package)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${directory}/CMakeLists.txt)
        add_subdirectory(${directory})
    endif()
endforeach()
