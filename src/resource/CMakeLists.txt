target_sources(fixpipe_objects PRIVATE buffer.c texture.c texture_mipmaps.c)
