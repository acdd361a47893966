# Defines fixpipe::fixpipe, the shared library, fixpipe::static, and fixpipe::dropin where it was built.
include("${CMAKE_CURRENT_LIST_DIR}/fixpipe-targets.cmake")
# The web's only library is static.
if(NOT TARGET fixpipe::static)
    add_library(fixpipe::static ALIAS fixpipe::fixpipe)
endif()
