# Vector kernels are written once and compiled once per instruction set; see src/math/isa.h.
set(FIXPIPE_ISAS baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    list(APPEND FIXPIPE_ISAS avx2 avx512)
endif()
set(FIXPIPE_FLAGS_avx2 -mavx2 -mfma)
set(FIXPIPE_FLAGS_avx512 -mavx2 -mfma -mavx512f -mavx512vl -mavx512dq -mavx512bw)

function(fixpipe_add_kernels)
    foreach(isa IN LISTS FIXPIPE_ISAS)
        target_sources(fixpipe_kernels_${isa} PRIVATE ${ARGN})
    endforeach()
endfunction()
