# A user's project. It fetches fixpipe when FIXPIPE_URL is set, and otherwise finds an installed one.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)
set(CMAKE_C_STANDARD 90)
set(CMAKE_C_EXTENSIONS OFF)
enable_testing()

if(FIXPIPE_URL)
    include(FetchContent)
    FetchContent_Declare(fixpipe GIT_REPOSITORY ${FIXPIPE_URL} GIT_TAG main)
    FetchContent_MakeAvailable(fixpipe)
else()
    find_package(fixpipe 0.1 REQUIRED)
endif()

add_executable(with_shared main.c)
target_link_libraries(with_shared PRIVATE fixpipe::fixpipe)

add_executable(with_static main.c)
target_link_libraries(with_static PRIVATE fixpipe::static)
