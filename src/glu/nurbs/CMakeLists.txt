target_sources(fixpipe_objects PRIVATE bezier.c callback_sink.c crossings.c delaunay.c evaluator_sink.c input.c object.c
                                       patches.c sampling.c spline.c trim.c trimmed.c untrimmed.c)

# There its vectoriser crashes on loops that gather with fmin or fmax.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_C_COMPILER_VERSION MATCHES "^12\\." AND CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
    set_property(SOURCE sampling.c trim.c TARGET_DIRECTORY fixpipe_objects APPEND
                 PROPERTY COMPILE_OPTIONS -fno-tree-loop-vectorize)
endif()
