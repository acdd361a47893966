# The fixpipe command.
add_subdirectory(scene)
