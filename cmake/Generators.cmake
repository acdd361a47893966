# Every generator outside the tests. They are all here, whatever the platform, so that a source archive made on one
# holds what the others need. A target that compiles a generator's files depends on it.
set(out ${FIXPIPE_GENERATED_DIR})
set(glu_h ${PROJECT_SOURCE_DIR}/include/GL/glu.h)

set(FIXPIPE_GENERATED_SOURCES entry_points.c gl21_entry_points.c host_calls.c recorders.c state_rows.c)
fixpipe_add_generator(fixpipe_generated ${out}/gl
    FILES ${FIXPIPE_GENERATED_SOURCES} command_list.h enum_list.h handlers.h host_calls.h host_enums.h state_rows.h
    COMMAND ${FIXPIPE_CODEGEN} --output ${out})
list(TRANSFORM FIXPIPE_GENERATED_SOURCES PREPEND ${out}/gl/)

fixpipe_generate_glad(fixpipe_host_glad ${PROJECT_BINARY_DIR}/host_glad API gl:core=3.3,gles2=3.0 MERGE OPTIONS --mx)

fixpipe_add_generator(fixpipe_generated_scene ${out}/scene FILES functions.c
    COMMAND ${FIXPIPE_PYTHON} -m codegen.scene_calls ${FIXPIPE_GL_XML} ${PROJECT_SOURCE_DIR}/src/gl/tables
            ${out}/scene/functions.c)

fixpipe_add_generator(fixpipe_generated_forwarders ${out}/dropin FILES forwarders.c missing_enums.c
    COMMAND ${FIXPIPE_PYTHON} -m codegen.forwarders ${FIXPIPE_GL_XML} ${out}/dropin/forwarders.c)

fixpipe_add_generator(fixpipe_generated_libgl ${out}/dropin/libgl FILES egl.c gl.c glu.c glx.c inner_glu.c
    COMMAND ${FIXPIPE_PYTHON} -m codegen.libgl ${FIXPIPE_GL_XML} ${glu_h} ${out}/dropin/libgl)

fixpipe_add_generator(fixpipe_generated_wgl ${out}/dropin/wgl FILES exports.c
    COMMAND ${FIXPIPE_PYTHON} -m codegen.opengl32 ${FIXPIPE_GL_XML} ${out}/dropin/wgl/exports.c)

fixpipe_add_generator(fixpipe_generated_web ${out}/dropin/web
    FILES aliases.c plain_gl.c plain_glext.c plain_glu.c include/GL/fixpipe_glew_variables.h include/GL/fixpipe_prototypes.h
    COMMAND ${FIXPIPE_PYTHON} -m codegen.plain_names ${FIXPIPE_GL_XML} ${glu_h} ${out}/dropin/web)

if(PROJECT_IS_TOP_LEVEL)
    fixpipe_add_glad_library(demo_glad API gl:core=3.3,gles2=3.0 MERGE)
endif()
