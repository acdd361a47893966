target_sources(fixpipe_objects PRIVATE array.c box_tree.c bsp.c bsp_plane.c hull.c mesh.c newell.c order.c overlap.c
               sorter.c viewpoint.c)
