# Lets the portable tests be built for Windows, and run under Wine.
if(CMAKE_CROSSCOMPILING)
    set(CMAKE_CROSSCOMPILING_EMULATOR ${CMAKE_CURRENT_LIST_DIR}/with-wine ${PROJECT_BINARY_DIR})
    # Wine's processor is this machine's, and asking it would start a server.
    file(STRINGS /proc/cpuinfo features REGEX "^flags" LIMIT_COUNT 1)
    foreach(isa avx2 avx512)
        set(FIXPIPE_MACHINE_HAS_${isa} ON)
        foreach(flag IN LISTS FIXPIPE_FLAGS_${isa})
            string(REPLACE "-m" " " feature ${flag})
            if(NOT "${features} " MATCHES "${feature} ")
                set(FIXPIPE_MACHINE_HAS_${isa} OFF)
            endif()
        endforeach()
    endforeach()
endif()

# The tests' own code compiles in half the time like this. Only test_sort needs optimising.
add_compile_options($<IF:$<STREQUAL:$<TARGET_PROPERTY:NAME>,test_sort>,-O2,-O0>)
include_directories(${CMAKE_CURRENT_LIST_DIR}/posix)
add_library(fixpipe_test_posix STATIC ${CMAKE_CURRENT_LIST_DIR}/posix/posix.c)
add_compile_options(-include ${CMAKE_CURRENT_LIST_DIR}/posix/posix.h)
link_libraries(fixpipe_test_posix pthread)
