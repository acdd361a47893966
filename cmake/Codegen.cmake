# Runs the generators, which need Python and glad. A source archive has their output in pregenerated/ instead.
set(FIXPIPE_GENERATED_DIR ${PROJECT_BINARY_DIR}/generated)
set(FIXPIPE_PREGENERATED_DIR ${PROJECT_SOURCE_DIR}/pregenerated)
# All that a generator reads, apart from glad's own files.
file(GLOB FIXPIPE_CODEGEN_INPUTS CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scripts/codegen/*.py
     ${PROJECT_SOURCE_DIR}/src/gl/tables/* ${PROJECT_SOURCE_DIR}/include/GL/glu.h)

include(${CMAKE_CURRENT_LIST_DIR}/DigestOfFiles.cmake)
set(FIXPIPE_IS_PREGENERATED OFF)
set(reason "")
if(EXISTS ${FIXPIPE_PREGENERATED_DIR}/digest)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${FIXPIPE_CODEGEN_INPUTS})
    file(READ ${FIXPIPE_PREGENERATED_DIR}/digest packed_digest)
    fixpipe_digest_of_files(digest ${FIXPIPE_CODEGEN_INPUTS})
    string(COMPARE EQUAL "${packed_digest}" ${digest} FIXPIPE_IS_PREGENERATED)
    set(reason ", since the tables or generators differ from those that pregenerated/ was made with")
endif()

find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(Python3_FOUND)
    # Distributions install glad for their own Python, which may not be the one found above.
    find_path(FIXPIPE_GLAD_DIR glad/files/gl.xml
              HINTS ${Python3_SITELIB} PATHS /usr/lib/python3/dist-packages
              NO_CMAKE_FIND_ROOT_PATH DOC "The folder that holds glad 2's Python package")
endif()
if(Python3_FOUND AND FIXPIPE_GLAD_DIR)
    set(FIXPIPE_GL_XML ${FIXPIPE_GLAD_DIR}/glad/files/gl.xml)
    set(FIXPIPE_PYTHON ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/scripts ${Python3_EXECUTABLE} -B)
    set(FIXPIPE_CODEGEN ${FIXPIPE_PYTHON} -m codegen ${FIXPIPE_GL_XML})
elseif(NOT FIXPIPE_IS_PREGENERATED)
    message(FATAL_ERROR "fixpipe needs Python 3.9 and glad 2 to build${reason}. Install python3-glad (Debian) or "
                        "`pip install glad2`, or set FIXPIPE_GLAD_DIR. The source archive needs neither.")
endif()

# fixpipe_add_generator(<target> <folder> FILES <names in the folder>... COMMAND <word>...)
# Building <target> makes the files. The command leaves alone those that would not change.
function(fixpipe_add_generator target folder)
    cmake_parse_arguments(PARSE_ARGV 2 generator "" "" "FILES;COMMAND")
    file(RELATIVE_PATH place ${PROJECT_BINARY_DIR} ${folder})
    list(TRANSFORM generator_FILES PREPEND ${place}/ OUTPUT_VARIABLE names)
    if(FIXPIPE_IS_PREGENERATED AND EXISTS ${FIXPIPE_PREGENERATED_DIR}/${place})
        foreach(name IN LISTS names)
            configure_file(${FIXPIPE_PREGENERATED_DIR}/${name} ${PROJECT_BINARY_DIR}/${name} COPYONLY)
        endforeach()
        add_custom_target(${target})
    else()
        list(TRANSFORM generator_FILES PREPEND ${folder}/)
        file(MAKE_DIRECTORY ${folder})
        add_custom_command(OUTPUT ${folder}/${target}.stamp BYPRODUCTS ${generator_FILES}
            COMMAND ${generator_COMMAND}
            COMMAND ${CMAKE_COMMAND} -E touch ${folder}/${target}.stamp
            DEPENDS ${FIXPIPE_CODEGEN_INPUTS} ${FIXPIPE_GL_XML}
            COMMENT "Generating ${place}" VERBATIM)
        add_custom_target(${target} DEPENDS ${folder}/${target}.stamp)
    endif()
    set_property(DIRECTORY APPEND PROPERTY FIXPIPE_GENERATORS ${target})
    set_property(DIRECTORY APPEND PROPERTY FIXPIPE_GENERATED_FILES ${names})
endfunction()

if(PROJECT_IS_TOP_LEVEL AND FIXPIPE_CODEGEN)
    # Rewrites the generated files that are checked in. `${FIXPIPE_CODEGEN} --check` tests them.
    add_custom_target(update_generated COMMAND ${FIXPIPE_CODEGEN} --update VERBATIM)
endif()
