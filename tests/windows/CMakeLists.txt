# Tests for Windows alone. Setup.cmake has prepared the portable ones.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_library(fixpipe_test_window OBJECT window.c)

# add_dll_test(NAME DLL LIBRARY...): a cmocka program in a folder of its own, with a copy of the DLL.
function(add_dll_test name dll)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name}.d)
    add_executable(${name} ${name}.c)
    target_link_libraries(${name} PRIVATE fixpipe_test_window fixpipe_test_support ${dll} ${ARGN})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${folder})
    add_custom_command(TARGET ${name} POST_BUILD COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:${dll}> ${folder})
    fixpipe_register_test(${name} COMMAND ${name})
endfunction()
add_dll_test(test_library fixpipe opengl32)
target_compile_options(test_library PRIVATE -UFIXPIPE_STATIC)
add_dll_test(test_wgl fixpipe_opengl32)

add_executable(plain plain.c)
target_link_libraries(plain PRIVATE fixpipe_test_window opengl32 glu32)
add_executable(plain_linked plain.c)
target_link_libraries(plain_linked PRIVATE fixpipe_test_window fixpipe::dropin)

# A build for debugging must compile too: without optimisation, wide vectors land on Windows's narrow stack.
if(TARGET fixpipe_kernels_avx2)
    get_target_property(kernels fixpipe_kernels_avx2 SOURCES)
    add_library(unoptimised_kernels OBJECT ${kernels})
    target_include_directories(unoptimised_kernels PRIVATE $<TARGET_PROPERTY:fixpipe_kernels_avx2,INCLUDE_DIRECTORIES>)
    target_compile_definitions(unoptimised_kernels PRIVATE FP_ISA=avx2)
    target_compile_options(unoptimised_kernels PRIVATE -O0 ${FIXPIPE_FLAGS_avx2})
    add_dependencies(unoptimised_kernels fixpipe_kernels_avx2)
endif()

# The picture tests, with Mesa's fixed function and fixpipe's two routes on WGL contexts.
include(../picture/Scenes.cmake)
add_executable(picture painter.c reference.c ../picture/judge.c ../picture/main.c ../picture/render.c
               ../support/mesa_side.c ../support/our_side.c ${PROJECT_SOURCE_DIR}/src/cli/reference/error.c
               ${PROJECT_SOURCE_DIR}/src/cli/reference/picture.c
               ${PROJECT_SOURCE_DIR}/demos/common/plain_png.c)
target_link_libraries(picture PRIVATE fixpipe_test_window fixpipe_scenes fixpipe_static opengl32)
target_compile_definitions(picture PRIVATE PICTURE_DIRECTORY="${CMAKE_CURRENT_BINARY_DIR}/pictures")
target_compile_options(picture PRIVATE -O2)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/pictures)
foreach(name IN LISTS scene_names)
    fixpipe_register_test(picture.${name} COMMAND picture "${name}.*" 1)
    set_property(TEST picture.${name} PROPERTY ENVIRONMENT MESA_GL_VERSION_OVERRIDE=3.3 FIXPIPE_PICTURE_STEP=1)
endforeach()

if(CMAKE_CROSSCOMPILING)
    set(python ${CMAKE_CROSSCOMPILING_EMULATOR} ${Python3_EXECUTABLE} -B)
    fixpipe_register_test(programs COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/test_programs.py ${PROJECT_BINARY_DIR})
    list(APPEND on_screen programs)

    set(inspect ${CMAKE_CURRENT_SOURCE_DIR}/test_binaries.py)
    fixpipe_register_test(binaries COMMAND ${python} ${inspect} ${PROJECT_BINARY_DIR} x86_64)
    # The 32-bit build is not optimised, as it is only inspected: Wine cannot run it without multiarch.
    set(narrow ${PROJECT_BINARY_DIR}/32)
    fixpipe_register_test(build32 COMMAND sh -c
        [["$0" -S "$1" --preset windows32 -B "$2" -G "$3" -DCMAKE_C_FLAGS_RELEASE=-O0 && "$0" --build "$2" -j2]]
        ${CMAKE_COMMAND} ${PROJECT_SOURCE_DIR} ${narrow} ${CMAKE_GENERATOR})
    fixpipe_register_test(binaries32 COMMAND ${Python3_EXECUTABLE} -B ${inspect} ${narrow} i686)
    set_tests_properties(build32 PROPERTIES FIXTURES_SETUP narrow TIMEOUT 900 COST 100)
    set_tests_properties(binaries32 PROPERTIES FIXTURES_REQUIRED narrow)
endif()
# These read the screen, or would cover a window that is being read.
set_property(TEST test_library test_wgl ${on_screen} PROPERTY RESOURCE_LOCK screen)
