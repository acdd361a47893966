target_sources(fixpipe_objects PRIVATE feedback.c select.c texture.c texture_mipmaps.c)
add_subdirectory(gpu)
