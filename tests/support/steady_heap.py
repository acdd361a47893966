"""llvmpipe's frame time swings with glibc's heap trimming. In this environment there is none."""
STEADY_HEAP = {"MALLOC_TRIM_THRESHOLD_": "1000000000", "MALLOC_MMAP_THRESHOLD_": "33000000"}
