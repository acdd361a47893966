# `fixpipe run`, judged by programs that know nothing of fixpipe: they use the system's headers and libraries.
if(NOT TARGET fixpipe_cli OR NOT TARGET fixpipe_dropin)
    if(TARGET fixpipe_cli AND NOT FIXPIPE_BUILD_TESTS STREQUAL "AUTO")
        message(FATAL_ERROR "The tests of `fixpipe run` need the headers of libglvnd and X11 (scripts/test installs them)")
    endif()
    return()
endif()

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
    pkg_check_modules(DROPIN_LINKED QUIET IMPORTED_TARGET gl egl glu glut glew x11)
    pkg_check_modules(DROPIN_LOADING QUIET IMPORTED_TARGET glfw3 sdl2)
endif()
if(NOT DROPIN_LINKED_FOUND OR NOT DROPIN_LOADING_FOUND)
    set(lack "the headers of GLU, freeglut, GLEW, GLFW and SDL2 (scripts/test installs them)")
    if(NOT FIXPIPE_BUILD_TESTS STREQUAL "AUTO")
        message(FATAL_ERROR "The tests of `fixpipe run` need ${lack}")
    endif()
    message(STATUS "Not building the tests of `fixpipe run`: they need ${lack}")
    return()
endif()

function(add_client name libraries)
    add_executable(${name} ${ARGN} ${PROJECT_SOURCE_DIR}/tests/support/text.c)
    target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests ${CMOCKA_INCLUDE_DIR})
    target_compile_definitions(${name} PRIVATE _GNU_SOURCE)
    target_link_libraries(${name} PRIVATE ${libraries} ${CMOCKA_LIBRARY} ${CMAKE_THREAD_LIBS_INIT})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_dependencies(${name} fixpipe_cli)
endfunction()
add_client(linked_client PkgConfig::DROPIN_LINKED linked.c contexts.c draw.c egl.c glx.c glx_common.c programs.c
           sharing.c toolkits.c)
add_client(loading_client PkgConfig::DROPIN_LOADING loading.c)

add_library(GLX_spy SHARED spy.c)
target_include_directories(GLX_spy PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(GLX_spy PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(GLX_spy PROPERTIES SOVERSION 0 LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/spy)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/spy/vendor.json
     [[{"file_format_version": "1.0.0", "ICD": {"library_path": "libGLX_spy.so.0"}}]])
add_dependencies(linked_client GLX_spy)

add_client(module_host ${CMAKE_DL_LIBS} module_host.c)
foreach(module client_module mock_vendor)
    add_library(${module} MODULE ${module}.c)
    target_compile_definitions(${module} PRIVATE _GNU_SOURCE)
    set_target_properties(${module} PROPERTIES PREFIX "" C_VISIBILITY_PRESET default
                          LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_dependencies(module_host ${module})
endforeach()
target_include_directories(client_module PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(client_module PRIVATE GL EGL X11)
target_link_libraries(mock_vendor PRIVATE ${CMAKE_DL_LIBS})

# Registers each of the script's named classes as dropin.CLASS.
function(add_script_tests script)
    foreach(part IN LISTS ARGN)
        string(TOLOWER dropin.${part} name)
        fixpipe_register_test(${name} COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display ${Python3_EXECUTABLE} -B
                              ${CMAKE_CURRENT_SOURCE_DIR}/${script} $<TARGET_FILE:fixpipe_cli>
                              ${CMAKE_CURRENT_BINARY_DIR} ${part})
        # The toolkits and the driver leak, and their libraries are unloaded before a suppression could name them.
        set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0 CC=${CMAKE_C_COMPILER})
    endforeach()
endfunction()
add_script_tests(test_run.py Core Gles Command)
add_script_tests(test_drivers.py Drivers)
add_script_tests(test_obstacles.py Obstacles)
add_script_tests(test_egl.py GlesOnly Wayland)
set_property(TEST dropin.wayland PROPERTY LABELS thorough)

add_client(surface_client PkgConfig::DROPIN_LINKED surfaces.c surface_systems.c draw.c)
function(add_surface_tests name host)
    foreach(part glx egl formats)
        fixpipe_register_test(surfaces.${name}.${part} COMMAND ${PROJECT_SOURCE_DIR}/tests/support/with-display
                              $<TARGET_FILE:fixpipe_cli> run --host ${host} $<TARGET_FILE:surface_client> ${part})
        set_property(TEST surfaces.${name}.${part} APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0
                     MESA_GL_VERSION_OVERRIDE=3.3FC MESA_GLES_VERSION_OVERRIDE=3.0 ${ARGN})
    endforeach()
endfunction()
add_surface_tests(core core)
add_surface_tests(gles gles)
add_surface_tests(gles_always_srgb gles MESA_EXTENSION_OVERRIDE=-GL_EXT_sRGB_write_control)

add_subdirectory(libgl)
