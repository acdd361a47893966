# This machine's processor with musl, through the wrapper musl-gcc. Programs run directly.
set(CMAKE_SYSTEM_PROCESSOR ${CMAKE_HOST_SYSTEM_PROCESSOR})
set(CMAKE_C_COMPILER musl-gcc)
set(CMAKE_FIND_ROOT_PATH "")
set(CMAKE_CROSSCOMPILING_EMULATOR /usr/bin/env)
include(${CMAKE_CURRENT_LIST_DIR}/CrossLinux.cmake)
