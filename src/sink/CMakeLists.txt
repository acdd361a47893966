target_sources(fixpipe_objects PRIVATE feedback.c select.c)
