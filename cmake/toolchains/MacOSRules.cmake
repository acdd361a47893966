# CMake asks sw_vers whether run paths exist, and only a Mac has that.
set(CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG "-Wl,-rpath,")
