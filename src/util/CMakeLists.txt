target_sources(fixpipe_objects PRIVATE names.c object.c text.c thread.c whole_file.c)
