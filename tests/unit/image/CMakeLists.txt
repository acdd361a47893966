fixpipe_add_test(test_image SOURCES test_image.c)
fixpipe_add_test(test_half SOURCES test_half.c)
