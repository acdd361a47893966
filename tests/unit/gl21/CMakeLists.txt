foreach(name buffer_objects generic_attributes state)
    fixpipe_add_test(unit_gl21_${name} EACH_ISA SOURCES test_${name}.c ../gl/fixture.c)
endforeach()
