target_sources(fixpipe_objects PRIVATE bezier.c callback_sink.c crossings.c delaunay.c evaluator_sink.c input.c object.c
                                       patches.c sampling.c spline.c trim.c trimmed.c untrimmed.c)
