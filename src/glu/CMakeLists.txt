target_sources(fixpipe_objects PRIVATE matrices.c project.c strings.c quadric.c lathe.c shapes.c
                                       images.c mipmaps.c resample.c)
add_subdirectory(nurbs)
add_subdirectory(tess)
