# The toolchain file of whichever Emscripten is on the PATH, as `emcmake cmake` would choose it.
execute_process(COMMAND em-config EMSCRIPTEN_ROOT OUTPUT_VARIABLE emscripten_root OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT emscripten_root)
    message(FATAL_ERROR "Emscripten is not on the PATH (scripts/web installs it)")
endif()
include(${emscripten_root}/cmake/Modules/Platform/Emscripten.cmake)
