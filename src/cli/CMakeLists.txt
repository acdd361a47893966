# The fixpipe command.
