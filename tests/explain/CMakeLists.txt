# `fixpipe run --explain`, on a program that uses the system's GL, GLU and GLUT.
if(NOT TARGET linked_client)
    return()
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(EXPLAINED REQUIRED QUIET IMPORTED_TARGET gl glu glut)

add_executable(explained_client client.c)
target_link_libraries(explained_client PRIVATE PkgConfig::EXPLAINED ${CMAKE_DL_LIBS})
# A tail call would take its caller off the stack.
target_compile_options(explained_client PRIVATE -g -O1 -fno-optimize-sibling-calls)
set_target_properties(explained_client PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(explained_client fixpipe_cli)

set(parts Hosts Report Command Patience)
# Debian's binaries cannot load a sanitized library.
if(NOT FIXPIPE_SANITIZE)
    list(APPEND parts RealPrograms)
endif()
foreach(part IN LISTS parts)
    string(TOLOWER explain.${part} name)
    fixpipe_register_test(${name} COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display ${Python3_EXECUTABLE} -B
                          ${CMAKE_CURRENT_SOURCE_DIR}/test_explain.py $<TARGET_FILE:fixpipe_cli>
                          $<TARGET_FILE:explained_client> ${part})
    set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
    if(NOT part STREQUAL "Command")
        set_property(TEST ${name} PROPERTY LABELS thorough)
    endif()
endforeach()
