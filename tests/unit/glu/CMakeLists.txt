fixpipe_add_test(test_glu SOURCES test_glu.c)
