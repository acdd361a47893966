fixpipe_add_test(test_matrix SOURCES test_matrix.c)
fixpipe_add_test(test_cameras SOURCES test_cameras.c)
fixpipe_add_test(test_conventions SOURCES test_conventions.c EACH_ISA)
fixpipe_add_test(test_bulk SOURCES test_bulk.c LIBRARIES fixpipe_test_allocations EACH_ISA)
