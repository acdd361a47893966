# macOS on Apple's processors, from another system, with zig. A Mac needs no toolchain file.
find_program(FIXPIPE_ZIG zig REQUIRED)
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES FIXPIPE_ZIG)
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_VERSION 20.0)
set(CMAKE_SYSTEM_PROCESSOR arm64)

# CMake wants each tool to be one word.
function(wrap_zig variable tool)
    set(wrapper ${CMAKE_BINARY_DIR}/zig/${tool})
    list(JOIN ARGN " " options)
    file(WRITE ${wrapper} "#!/bin/sh\nexec '${FIXPIPE_ZIG}' ${tool} ${options} \"$@\"\n")
    file(CHMOD ${wrapper} PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    set(${variable} ${wrapper} CACHE FILEPATH "")
endfunction()
# Unoptimised, zig would turn on UBSan and debug information.
wrap_zig(CMAKE_C_COMPILER cc -target aarch64-macos.11.0 -fno-sanitize=undefined -g0)
wrap_zig(CMAKE_AR ar)
wrap_zig(CMAKE_RANLIB ranlib)

# zig has no install_name_tool, so the library is linked with the name that it is installed under.
set(CMAKE_INSTALL_NAME_TOOL false CACHE FILEPATH "")
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
set(CMAKE_BUILD_WITH_INSTALL_NAME_DIR ON)
set(CMAKE_USER_MAKE_RULES_OVERRIDE ${CMAKE_CURRENT_LIST_DIR}/MacOSRules.cmake)

list(APPEND CMAKE_FIND_ROOT_PATH ${CMAKE_BINARY_DIR}/zig)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
