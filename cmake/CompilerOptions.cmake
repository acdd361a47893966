# Options for everything that this project compiles. They stay in this directory's scope, so a
# parent project that fetches fixpipe is not affected.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
if(EMSCRIPTEN)
    add_compile_options(-msimd128)
else()
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
if(FIXPIPE_PREFIX_GL)
    add_compile_definitions(FIXPIPE_PREFIX_GL)
endif()

# A parent project that names no build type and no -O would get a library with no optimisation at all.
set(FIXPIPE_IS_RELEASE $<CONFIG:Release>)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
    string(PREPEND CMAKE_C_FLAGS "${CMAKE_C_FLAGS_RELEASE} ")
    set(FIXPIPE_IS_RELEASE 1)
endif()

add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla)
# A parent project's -ffast-math would remove the checks for NaN and infinity.
add_compile_options(-fno-fast-math)
# Fused multiply-adds would make a vertex's bits depend on the instruction set.
add_compile_options(-ffp-contract=off -fno-math-errno)
# What is compiled must not depend on which GL headers the machine has.
add_compile_definitions(FIXPIPE_NO_SYSTEM_GLEXT)
# The names of FIXPIPE_GL21, without switching it on.
add_compile_definitions(FIXPIPE_GL21_NAMES)

if(FIXPIPE_WERROR)
    add_compile_options(-Werror)
endif()
if(FIXPIPE_SANITIZE)
    add_compile_options(-fsanitize=${FIXPIPE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${FIXPIPE_SANITIZE})
endif()
