target_sources(fixpipe_objects PRIVATE texture.c texture_mipmaps.c)
