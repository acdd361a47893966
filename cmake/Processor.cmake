# What the processor needs, and the instruction sets that the kernels are built for; src/math/isa.h must agree.
# The compiler is asked, since CMAKE_SYSTEM_PROCESSOR names the kernel's processor, and misses -m32 and -arch.
include(CheckCSourceCompiles)

function(fixpipe_check_target variable condition)
    set(CMAKE_REQUIRED_QUIET ON)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    check_c_source_compiles("#if !(${condition})\n#error\n#endif\nint found;" ${variable})
endfunction()

set(FIXPIPE_ISAS baseline)
if(EMSCRIPTEN)
    return()
endif()

if(CMAKE_SIZEOF_VOID_P EQUAL 8)
    fixpipe_check_target(FIXPIPE_IS_X86_64 __x86_64__)
    if(FIXPIPE_IS_X86_64)
        list(APPEND FIXPIPE_ISAS avx2 avx512)
        set(FIXPIPE_FLAGS_avx2 -mavx2 -mfma)
        set(FIXPIPE_FLAGS_avx512 -mavx2 -mfma -mavx512f -mavx512vl -mavx512dq -mavx512bw)
    elseif(APPLE)
        # A universal binary has one list of files, so its x86 half keeps to the baseline.
        add_compile_definitions(FP_BASELINE_ONLY)
    endif()
    return()
endif()

if(NOT WIN32)
    # Otherwise stat fails on a file with a large inode number or size, or a date after 2038.
    add_compile_definitions(_FILE_OFFSET_BITS=64 _TIME_BITS=64)
    fixpipe_check_target(FIXPIPE_IS_I386 __i386__)
    if(FIXPIPE_IS_I386)
        # x87 arithmetic would round differently, and old programs align the stack to four bytes only.
        add_compile_options(-msse2 -mfpmath=sse -mstackrealign)
    endif()
endif()

# gcc keeps floats out of 32-bit NEON, which flushes denormals, unless it has the first of these. The rest take
# back what else that would allow.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    set(floats_in_neon -funsafe-math-optimizations -fno-associative-math -fno-reciprocal-math -fsigned-zeros
                       -ftrapping-math)
endif()
fixpipe_check_target(FIXPIPE_ALWAYS_HAS_NEON "__arm__ && __ARM_NEON")
fixpipe_check_target(FIXPIPE_MAY_HAVE_NEON "__arm__ && __ARM_FP && __linux__ && !__ARM_NEON")
if(FIXPIPE_ALWAYS_HAS_NEON)
    set(FIXPIPE_FLAGS_baseline ${floats_in_neon})
elseif(FIXPIPE_MAY_HAVE_NEON)
    list(APPEND FIXPIPE_ISAS neon)
    add_compile_definitions(FP_OPTIONAL_NEON)
    set(FIXPIPE_FLAGS_neon -mfpu=neon ${floats_in_neon})
    fixpipe_check_target(FIXPIPE_IS_BEFORE_ARMV7 "__ARM_ARCH < 7")
    if(FIXPIPE_IS_BEFORE_ARMV7)
        list(PREPEND FIXPIPE_FLAGS_neon -march=armv7-a)
    endif()
endif()
