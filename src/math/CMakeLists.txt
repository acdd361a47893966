target_sources(fixpipe_objects PRIVATE isa.c matrix.c rotate.c)
