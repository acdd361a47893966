fixpipe_add_test(test_image SOURCES test_image.c)
