target_sources(fixpipe_objects PRIVATE memory.c names.c object.c text.c thread.c whole_file.c)
