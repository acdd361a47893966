# Builds and registers cmocka programs.
include(CheckCSourceRuns)

set(FIXPIPE_TEST_TIMEOUT 180 CACHE STRING "Seconds after which a test counts as hung")

# The values of the environment variable FIXPIPE_ISA that this machine can run.
set(FIXPIPE_TEST_ISAS "")
if(avx2 IN_LIST FIXPIPE_ISAS)
    list(APPEND FIXPIPE_TEST_ISAS sse2)
    foreach(isa avx2 avx512)
        list(TRANSFORM FIXPIPE_FLAGS_${isa} REPLACE "^-m(.+)" "__builtin_cpu_supports(\"\\1\")"
             OUTPUT_VARIABLE features)
        list(JOIN features " && " features)
        check_c_source_runs("int main(void) { return !(${features}); }" FIXPIPE_MACHINE_HAS_${isa})
        if(FIXPIPE_MACHINE_HAS_${isa})
            list(APPEND FIXPIPE_TEST_ISAS ${isa})
        endif()
    endforeach()
elseif(neon IN_LIST FIXPIPE_ISAS)
    set(FIXPIPE_TEST_ISAS generic)
    check_c_source_runs("#include <sys/auxv.h>\nint main(void) { return !(getauxval(AT_HWCAP) & 4096); }"
                        FIXPIPE_MACHINE_HAS_neon)
    if(FIXPIPE_MACHINE_HAS_neon)
        list(APPEND FIXPIPE_TEST_ISAS neon)
    endif()
    # qemu then traps any NEON instruction.
    set(FIXPIPE_TEST_ENVIRONMENT_generic QEMU_CPU=cortex-a9,neon=off)
endif()

# fixpipe_register_test(NAME COMMAND word... [EACH_ISA])
# Registers a command with a timeout. EACH_ISA registers NAME.sse2, NAME.avx2 and so on instead.
function(fixpipe_register_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "EACH_ISA" "" "COMMAND")
    if(arg_EACH_ISA AND FIXPIPE_TEST_ISAS)
        foreach(isa IN LISTS FIXPIPE_TEST_ISAS)
            fixpipe_register_test(${name}.${isa} COMMAND ${arg_COMMAND})
            set_property(TEST ${name}.${isa} APPEND PROPERTY ENVIRONMENT FIXPIPE_ISA=${isa}
                         ${FIXPIPE_TEST_ENVIRONMENT_${isa}})
        endforeach()
    else()
        add_test(NAME ${name} COMMAND ${arg_COMMAND})
        set_tests_properties(${name} PROPERTIES TIMEOUT ${FIXPIPE_TEST_TIMEOUT})
    endif()
endfunction()

# fixpipe_ignore_mesa_leaks(TEST...) is for tests that use Mesa's feedback mode, or shaders for which it leaks.
function(fixpipe_ignore_mesa_leaks)
    set_property(TEST ${ARGN} APPEND PROPERTY ENVIRONMENT
                 "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_FUNCTION_LIST_DIR}/mesa_leaks.supp':print_suppressions=0")
endfunction()

# fixpipe_add_test(NAME SOURCES file... [LIBRARIES library...] [EACH_ISA])
# Builds the program NAME, which sees the library's private headers and tests/, and registers it.
function(fixpipe_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "EACH_ISA" "" "SOURCES;LIBRARIES")
    add_executable(${name} ${arg_SOURCES})
    target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} fixpipe_test_support fixpipe_static)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    if(arg_EACH_ISA)
        set(each_isa EACH_ISA)
    endif()
    fixpipe_register_test(${name} ${each_isa} COMMAND ${name})
endfunction()

# fixpipe_part_needs_driver(TEST PATTERN): a cross build has no Mesa, so it runs the other cases alone.
function(fixpipe_part_needs_driver test pattern)
    if(CMAKE_CROSSCOMPILING)
        set_property(TEST ${test} APPEND PROPERTY ENVIRONMENT CMOCKA_SKIP_FILTER=${pattern})
    endif()
endfunction()
