# Defines fixpipe::fixpipe, the shared library, and fixpipe::static.
include("${CMAKE_CURRENT_LIST_DIR}/fixpipe-targets.cmake")
