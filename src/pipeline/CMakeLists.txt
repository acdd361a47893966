target_sources(fixpipe_objects PRIVATE array_draw.c assemble.c clip.c feedback.c fetch.c mesh.c mesh_draw.c pipeline.c polygon.c prepare.c
               select.c topology.c)
fixpipe_add_kernels(cull_kernel.c index_kernel.c matrix_kernel.c tnl_kernel.c)
