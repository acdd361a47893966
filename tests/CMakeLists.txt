# The tests. With FIXPIPE_BUILD_TESTS=AUTO a missing dependency leaves them out; with ON it is an error.
find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(CMAKE_CROSSCOMPILING AND NOT CMOCKA_LIBRARY)
    add_subdirectory(support/cmocka_subset)
    set(CMOCKA_INCLUDE_DIR ${CMAKE_CURRENT_SOURCE_DIR}/support/cmocka_subset)
    set(CMOCKA_LIBRARY cmocka_subset)
elseif(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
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

# The rest need this machine's Mesa.
if(CMAKE_CROSSCOMPILING)
    if(EMSCRIPTEN)
        add_subdirectory(web)
        # -O1 links in seconds. Emscripten 3.1.6 cannot load a separate .wasm under Node 18 and later.
        add_link_options(-O1 -sEXIT_RUNTIME=1 -sSINGLE_FILE=1)
    endif()
    add_subdirectory(unit)
    add_subdirectory(glsl)
    add_subdirectory(glad)
    return()
endif()

foreach(directory layers docs unit glsl glu glad demos gpu picture mesa cli svg dropin conformance fuzz reliability bench package)
    add_subdirectory(${directory})
endforeach()
