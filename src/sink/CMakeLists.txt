target_sources(fixpipe_objects PRIVATE feedback.c select.c texture.c texture_mipmaps.c whole_file.c)
add_subdirectory(gpu)
add_subdirectory(vector)
