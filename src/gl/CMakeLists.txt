set_source_files_properties(${FIXPIPE_GENERATED_SOURCES} TARGET_DIRECTORY fixpipe_objects PROPERTIES GENERATED ON)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
target_sources(fixpipe_objects PRIVATE ${sources} ${FIXPIPE_GENERATED_SOURCES})
target_compile_definitions(fixpipe_objects PRIVATE GL_GLEXT_PROTOTYPES FP_VERSION="${PROJECT_VERSION}")
add_dependencies(fixpipe_objects fixpipe_generated)
# Thousands of tiny functions, which gain nothing from more.
set_source_files_properties(${FIXPIPE_GENERATED_DIR}/gl/host_calls.c TARGET_DIRECTORY fixpipe_objects
                            PROPERTIES COMPILE_OPTIONS "-Os;-g0")
