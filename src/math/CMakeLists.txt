target_sources(fixpipe_objects PRIVATE bulk.c camera.c depth.c isa.c lens.c matrix.c matrix_api.c project.c
               rotate.c)
fixpipe_add_kernels(bulk_kernel.c)
