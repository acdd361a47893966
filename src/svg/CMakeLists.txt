target_sources(fixpipe_objects PRIVATE capture.c figure.c paint.c svg.c)
