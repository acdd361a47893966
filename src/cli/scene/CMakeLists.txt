# Reads scene files and plays them on any GL. It links no GL itself.
set(table ${CMAKE_CURRENT_BINARY_DIR}/functions.c)
add_custom_command(OUTPUT ${table}
    COMMAND ${FIXPIPE_PYTHON} -m codegen.scene_calls ${FIXPIPE_GL_XML} ${PROJECT_SOURCE_DIR}/src/gl/tables
            ${table}
    DEPENDS ${FIXPIPE_CODEGEN_INPUTS} ${FIXPIPE_GL_XML}
    COMMENT "Generating the functions of scene files" VERBATIM)

add_library(fixpipe_scene STATIC arrays.c bounds.c call.c constructs.c expression.c lexer.c memory.c names.c
            operators.c order.c pixels.c player.c preprocessor.c source.c statement.c types.c work.c ${table})
target_include_directories(fixpipe_scene PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(fixpipe_scene PRIVATE _GNU_SOURCE)
target_link_libraries(fixpipe_scene PRIVATE m)
