set(glad_dir ${PROJECT_BINARY_DIR}/host_glad)
add_dependencies(fixpipe_objects fixpipe_host_glad)
target_include_directories(fixpipe_objects SYSTEM PRIVATE ${glad_dir}/include ${glad_dir})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
target_sources(fixpipe_objects PRIVATE ${sources})
