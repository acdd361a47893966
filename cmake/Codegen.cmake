# Runs scripts/codegen, which turns gl.xml and src/gl/tables into C.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
# Distributions install glad for their own Python, which may not be the one found above.
find_path(FIXPIPE_GLAD_DIR glad/files/gl.xml
          HINTS ${Python3_SITELIB} PATHS /usr/lib/python3/dist-packages
          NO_CMAKE_FIND_ROOT_PATH DOC "The folder that holds glad 2's Python package")
if(NOT FIXPIPE_GLAD_DIR)
    message(FATAL_ERROR "fixpipe needs glad 2 to build. Install python3-glad (Debian) or "
                        "`pip install glad2`, or set FIXPIPE_GLAD_DIR.")
endif()

set(FIXPIPE_GL_XML ${FIXPIPE_GLAD_DIR}/glad/files/gl.xml)
set(FIXPIPE_GENERATED_DIR ${PROJECT_BINARY_DIR}/generated)
set(FIXPIPE_PYTHON ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/scripts ${Python3_EXECUTABLE} -B)
set(FIXPIPE_CODEGEN ${FIXPIPE_PYTHON} -m codegen ${FIXPIPE_GL_XML})
file(GLOB FIXPIPE_CODEGEN_INPUTS CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scripts/codegen/*.py
     ${PROJECT_SOURCE_DIR}/src/gl/tables/*)

set(FIXPIPE_GENERATED_SOURCES entry_points.c gl21_entry_points.c host_calls.c recorders.c state_rows.c)
list(TRANSFORM FIXPIPE_GENERATED_SOURCES PREPEND ${FIXPIPE_GENERATED_DIR}/gl/)
set(generated_headers command_list.h enum_list.h handlers.h host_calls.h host_enums.h state_rows.h)
list(TRANSFORM generated_headers PREPEND ${FIXPIPE_GENERATED_DIR}/gl/)

add_custom_command(OUTPUT ${FIXPIPE_GENERATED_DIR}/stamp
    BYPRODUCTS ${FIXPIPE_GENERATED_SOURCES} ${generated_headers}
    COMMAND ${FIXPIPE_CODEGEN} --output ${FIXPIPE_GENERATED_DIR}
    COMMAND ${CMAKE_COMMAND} -E touch ${FIXPIPE_GENERATED_DIR}/stamp
    DEPENDS ${FIXPIPE_CODEGEN_INPUTS} ${FIXPIPE_GL_XML}
    COMMENT "Generating entry points and state rows" VERBATIM)
add_custom_target(fixpipe_generated DEPENDS ${FIXPIPE_GENERATED_DIR}/stamp)

if(PROJECT_IS_TOP_LEVEL)
    # Rewrites the generated files that are checked in. `${FIXPIPE_CODEGEN} --check` tests them.
    add_custom_target(update_generated COMMAND ${FIXPIPE_CODEGEN} --update VERBATIM)
endif()
