# A user's project that links the installed fixpipe::dropin in place of GL and GLU.
cmake_minimum_required(VERSION 3.21)
project(ported LANGUAGES C)

find_package(fixpipe 0.1 REQUIRED)
include(programs.cmake)
