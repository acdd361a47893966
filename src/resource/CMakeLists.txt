target_sources(fixpipe_objects PRIVATE buffer.c format.c framebuffer.c texels.c texture.c texture_mipmaps.c)
