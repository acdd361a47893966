target_sources(fixpipe_objects PRIVATE events.c exact.c fan.c graph.c mesh.c output.c predicates.c projection.c
                                       status.c sweep.c tess.c tessellate.c touches.c)
