target_sources(fixpipe_objects PRIVATE assembly.c bindings.c instructions.c lexer.c parameters.c print.c tables.c)
