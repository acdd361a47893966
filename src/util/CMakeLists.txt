if(WIN32)
    set(system_sources windows/clock.c windows/file.c windows/library.c windows/memory.c windows/thread.c
                       windows/wide.c)
else()
    set(system_sources posix/clock.c posix/file.c posix/memory.c posix/thread.c)
endif()
target_sources(fixpipe_objects PRIVATE names.c object.c text.c whole_file.c ${system_sources})
