fixpipe_add_test(test_matrix SOURCES test_matrix.c)
fixpipe_add_test(test_bulk SOURCES test_bulk.c allocations.c EACH_ISA)
target_link_options(test_bulk PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=aligned_alloc)
