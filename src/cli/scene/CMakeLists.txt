# Reads scene files and plays them on any GL. It links no GL itself.
add_library(fixpipe_scene STATIC arrays.c bounds.c call.c constructs.c expression.c lexer.c memory.c names.c
            operators.c order.c pixels.c player.c preprocessor.c source.c statement.c types.c work.c
            ${FIXPIPE_GENERATED_DIR}/scene/functions.c)
add_dependencies(fixpipe_scene fixpipe_generated_scene)
target_include_directories(fixpipe_scene PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(fixpipe_scene PRIVATE _GNU_SOURCE)
target_link_libraries(fixpipe_scene PRIVATE m)
