target_sources(fixpipe_objects PRIVATE assembly.c bindings.c instructions.c lexer.c link.c parameters.c print.c tables.c)
