# Tests that need nothing but the library: no driver and no display.
foreach(directory math image sort glu gl gl21 ports)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${directory}/CMakeLists.txt)
        add_subdirectory(${directory})
    endif()
endforeach()

fixpipe_register_test(generated_files COMMAND ${FIXPIPE_CODEGEN} --check)
