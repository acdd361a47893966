add_library(cmocka_subset STATIC cmocka.c)
