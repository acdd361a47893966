set(glad_dir ${PROJECT_BINARY_DIR}/host_glad)
fixpipe_generate_glad(fixpipe_host_glad ${glad_dir} API gl:core=3.3,gles2=3.0 MERGE OPTIONS --mx)
add_dependencies(fixpipe_objects fixpipe_host_glad)
target_include_directories(fixpipe_objects SYSTEM PRIVATE ${glad_dir}/include ${glad_dir})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
target_sources(fixpipe_objects PRIVATE ${sources})
