# `fixpipe compare --run`, and of a trace, on a program that uses the system's GL through GLFW.
if(NOT TARGET linked_client)
    return()
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(COMPARED REQUIRED QUIET IMPORTED_TARGET gl glfw3 x11)

add_executable(compared_client client.c)
target_link_libraries(compared_client PRIVATE PkgConfig::COMPARED)
target_compile_options(compared_client PRIVATE -fno-sanitize=all)
target_link_options(compared_client PRIVATE -fno-sanitize=all)
set_target_properties(compared_client PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(compared_client fixpipe_cli)

set(parts Mistakes)
# Debian's glretrace cannot load a sanitized library.
if(NOT FIXPIPE_SANITIZE)
    list(APPEND parts Basics Programs WrongSide Trouble)
endif()
foreach(part IN LISTS parts)
    string(TOLOWER compare.${part} name)
    fixpipe_register_test(${name} COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_compare.py
                          $<TARGET_FILE:fixpipe_cli> $<TARGET_FILE:compared_client> ${part})
    if(NOT part MATCHES "Mistakes|Basics")
        set_property(TEST ${name} PROPERTY LABELS thorough)
    endif()
endforeach()
