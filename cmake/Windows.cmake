# What a build for Windows needs beyond CompilerOptions.cmake.
if(MSVC)
    message(FATAL_ERROR "fixpipe is written in GNU C. Build it with MinGW-w64; MSVC can then link the DLL.")
endif()

# The objects go into both libraries, so they neither import nor export. A list gives a DLL its exports.
add_compile_definitions(FIXPIPE_STATIC _WIN32_WINNT=0x0601 WIN32_LEAN_AND_MEAN)
# C99's printf in place of msvcrt's. gcc would still check formats by msvcrt's rules.
add_compile_definitions(__USE_MINGW_ANSI_STDIO=1)
# Nothing needs a DLL that Windows lacks.
add_link_options(-static)

if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    add_compile_options(-Wno-format)
    if(CMAKE_SIZEOF_VOID_P EQUAL 8)
        # gcc spills AVX registers with aligned moves, to a stack that it does not align (its bug 54412).
        add_compile_options(-Wa,-muse-unaligned-vector-move)
    endif()
endif()
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
    # x87 arithmetic would round differently, and other compilers align the stack to four bytes only.
    add_compile_options(-msse2 -mfpmath=sse -mstackrealign)
endif()

# fixpipe_export_from_dll(<target> <name of the DLL> <pattern> <object file>...)
# Exports the objects' functions whose names begin with the pattern, less any prefix fp_export_.
function(fixpipe_export_from_dll target name pattern)
    set(list ${CMAKE_CURRENT_BINARY_DIR}/${name}.def)
    set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/WriteExports.cmake)
    file(GENERATE OUTPUT ${list}.objects CONTENT "${ARGN}")
    add_custom_command(OUTPUT ${list}
        COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DPOINTER_SIZE=${CMAKE_SIZEOF_VOID_P} -DDLL=${name}.dll
                -DPATTERN=${pattern} -DLIST=${list} -P ${script}
        DEPENDS ${script} ${ARGN} COMMENT "Listing the exports of ${name}.dll" VERBATIM)
    target_sources(${target} PRIVATE ${list})
    set_target_properties(${target} PROPERTIES PREFIX "" RUNTIME_OUTPUT_NAME ${name})
endfunction()

# Microsoft's linker reads MinGW's import libraries, but looks for them under another name.
function(fixpipe_install_for_msvc target name)
    install(FILES $<TARGET_LINKER_FILE:${target}> DESTINATION ${CMAKE_INSTALL_LIBDIR} RENAME ${name}.lib)
endfunction()
