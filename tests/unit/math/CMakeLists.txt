fixpipe_add_test(test_matrix SOURCES test_matrix.c)
fixpipe_add_test(test_bulk SOURCES test_bulk.c LIBRARIES fixpipe_test_allocations EACH_ISA)
