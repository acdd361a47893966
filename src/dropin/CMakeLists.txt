# The common core of the drop-ins. It knows no window system; platform.h says what it needs from one.
set(forwarders ${FIXPIPE_GENERATED_DIR}/dropin/forwarders.c)
set(missing_enums ${FIXPIPE_GENERATED_DIR}/dropin/missing_enums.c)
# Thousands of jumps: nothing to optimise or to check.
set_source_files_properties(${forwarders} PROPERTIES COMPILE_OPTIONS "-O1;-foptimize-sibling-calls;-g0;-fno-sanitize=all")

add_library(fixpipe_dropin_core OBJECT EXCLUDE_FROM_ALL ${forwarders} ${missing_enums}
            dispatch.c drawables.c font_lists.c frames.c heap.c legacy.c missing.c say.c stats.c)
target_include_directories(fixpipe_dropin_core PUBLIC ${FIXPIPE_PRIVATE_INCLUDES})
target_compile_definitions(fixpipe_dropin_core PUBLIC GL_GLEXT_PROTOTYPES)
add_dependencies(fixpipe_dropin_core fixpipe_generated fixpipe_generated_forwarders)

if(WIN32)
    add_subdirectory(wgl)
elseif(NOT APPLE)
    include(Linux.cmake)
endif()
