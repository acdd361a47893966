# Vector kernels are written once and compiled once per instruction set; see src/math/isa.h.
include(${CMAKE_CURRENT_LIST_DIR}/Processor.cmake)

function(fixpipe_add_kernels)
    foreach(isa IN LISTS FIXPIPE_ISAS)
        target_sources(fixpipe_kernels_${isa} PRIVATE ${ARGN})
    endforeach()
endfunction()
