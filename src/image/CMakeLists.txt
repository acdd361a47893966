target_sources(fixpipe_objects PRIVATE convert.c format.c image.c shuffle.c span.c transfer.c)
