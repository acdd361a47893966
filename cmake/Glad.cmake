# Runs glad, which writes a GL loader from the gl.xml that it ships with. It needs no network.
#   fixpipe_generate_glad(<target> <folder> API <apis> [EXTENSIONS <names>] [MERGE] [OPTIONS <for C>...])
# Building <target> makes <folder>/include/glad/gl.h and <folder>/src/gl.c.
function(fixpipe_generate_glad target folder)
    cmake_parse_arguments(PARSE_ARGV 2 glad MERGE "API;EXTENSIONS" OPTIONS)
    if(glad_MERGE)
        set(merge --merge)
    endif()
    # glad reads none of our files, and rewrites its own even if they are the same.
    set(FIXPIPE_CODEGEN_INPUTS "")
    fixpipe_add_generator(${target} ${folder} FILES src/gl.c include/glad/gl.h include/KHR/khrplatform.h
        COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${FIXPIPE_GLAD_DIR} ${Python3_EXECUTABLE} -B -m glad
                --quiet --reproducible --api ${glad_API} ${merge} --extensions=${glad_EXTENSIONS}
                --out-path ${folder} c ${glad_OPTIONS})
endfunction()

# fixpipe_add_glad_library(<target> API <apis> ...): the same, as a library for a program to link.
function(fixpipe_add_glad_library target)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
    fixpipe_generate_glad(${target}_sources ${folder} ${ARGN})
    add_library(${target} STATIC EXCLUDE_FROM_ALL ${folder}/src/gl.c)
    add_dependencies(${target} ${target}_sources)
    target_include_directories(${target} SYSTEM PUBLIC ${folder}/include)
    target_compile_options(${target} PRIVATE -w -O0)
endfunction()
