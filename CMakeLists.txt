cmake_minimum_required(VERSION 3.21)
project(fixpipe VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "OpenGL's fixed-function pipeline as a library")

option(FIXPIPE_BUILD_CLI "Build the fixpipe command" ${PROJECT_IS_TOP_LEVEL})
option(FIXPIPE_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})
option(FIXPIPE_WERROR "Treat compiler warnings as errors" OFF)
set(FIXPIPE_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined")
set(FIXPIPE_BUILD_DEMOS AUTO CACHE STRING "ON, OFF, or AUTO: when GLFW and libpng are installed")
set(FIXPIPE_BUILD_TESTS AUTO CACHE STRING "ON, OFF, or AUTO: when their dependencies are installed")

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

include(GNUInstallDirs)
include(cmake/CompilerOptions.cmake)
include(cmake/Codegen.cmake)
include(cmake/Glad.cmake)
include(cmake/Kernels.cmake)

add_subdirectory(src)

if(FIXPIPE_INSTALL)
    include(cmake/Install.cmake)
    if(PROJECT_IS_TOP_LEVEL)
        include(cmake/Package.cmake)
    endif()
endif()

if(PROJECT_IS_TOP_LEVEL AND FIXPIPE_BUILD_DEMOS)
    add_subdirectory(demos)
endif()

if(PROJECT_IS_TOP_LEVEL AND FIXPIPE_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
