# Tests that need nothing but the library: no driver and no display.
foreach(directory math image sort glu gl gl21 ports)
    add_subdirectory(${directory})
endforeach()

fixpipe_register_test(generated_files COMMAND ${FIXPIPE_CODEGEN} --check)
