# What the toolchains for other kinds of Linux share. Each first sets CMAKE_FIND_ROOT_PATH.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

# The drop-ins need these headers, which are the same everywhere. The C library's, beside them, are not.
set(borrowed ${CMAKE_BINARY_DIR}/borrowed)
file(MAKE_DIRECTORY ${borrowed}/include)
foreach(folder EGL GL KHR X11 glvnd)
    if(IS_DIRECTORY /usr/include/${folder} AND NOT EXISTS ${borrowed}/include/${folder})
        file(CREATE_LINK /usr/include/${folder} ${borrowed}/include/${folder} SYMBOLIC)
    endif()
endforeach()
list(APPEND CMAKE_FIND_ROOT_PATH ${borrowed})
