# Runs glad, which writes a GL loader from the gl.xml that it ships with. It needs no network.
#   fixpipe_generate_glad(<target> <folder> API <apis> [EXTENSIONS <names>] [MERGE] [OPTIONS <for C>...])
# Building <target> makes <folder>/include/glad/*.h and <folder>/src/gl.c.
function(fixpipe_generate_glad target folder)
    cmake_parse_arguments(PARSE_ARGV 2 glad MERGE "API;EXTENSIONS" OPTIONS)
    if(glad_MERGE)
        set(merge --merge)
    endif()
    add_custom_command(OUTPUT ${folder}/src/gl.c ${folder}/include/glad/gl.h
        COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${FIXPIPE_GLAD_DIR} ${Python3_EXECUTABLE} -B -m glad
                --quiet --reproducible --api ${glad_API} ${merge} --extensions=${glad_EXTENSIONS}
                --out-path ${folder} c ${glad_OPTIONS}
        COMMENT "Generating glad for ${glad_API}" VERBATIM)
    add_custom_target(${target} DEPENDS ${folder}/src/gl.c)
endfunction()

# fixpipe_add_glad_library(<target> API <apis> ...): the same, as a library for a program to link.
function(fixpipe_add_glad_library target)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
    fixpipe_generate_glad(${target}_sources ${folder} ${ARGN})
    add_library(${target} STATIC ${folder}/src/gl.c)
    add_dependencies(${target} ${target}_sources)
    target_include_directories(${target} SYSTEM PUBLIC ${folder}/include)
    target_compile_options(${target} PRIVATE -w -O0)
endfunction()
