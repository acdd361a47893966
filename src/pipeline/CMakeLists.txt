target_sources(fixpipe_objects PRIVATE assemble.c clip.c fetch.c pipeline.c polygon.c prepare.c topology.c)
fixpipe_add_kernels(shade_kernel.c)
