target_sources(fixpipe_objects PRIVATE access.c built_in_functions.c built_in_variables.c condition.c
               constructors.c decimal.c declarations.c directives.c expressions.c fold.c functions.c interface.c job.c
               lexer.c linker.c lookups.c macros.c merge.c operators.c parser.c print.c print_expressions.c
               print_lookups.c print_statements.c print_text.c print_types.c reach.c recursion.c specifiers.c
               statements.c types.c uniforms.c)
add_subdirectory(assembly)
