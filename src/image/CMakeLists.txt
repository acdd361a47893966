target_sources(fixpipe_objects PRIVATE convert.c format.c image.c s3tc.c shuffle.c span.c transfer.c)
