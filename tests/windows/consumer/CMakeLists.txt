# An outside project, which test_binaries.py builds against the zip.
cmake_minimum_required(VERSION 3.21)
project(consumer C)
find_package(fixpipe REQUIRED)

foreach(library fixpipe static)
    add_executable(with_${library} without_runtime.c)
    target_link_libraries(with_${library} PRIVATE fixpipe::${library})
endforeach()
add_executable(with_dropin ../plain.c ../window.c)
target_link_libraries(with_dropin PRIVATE fixpipe::dropin)
