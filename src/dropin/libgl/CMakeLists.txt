# libGL.so.1, and fixpipe::dropin, which is that and GLU. They have a directory of their own.
set(directory ${directory}/gl)
set(destination ${CMAKE_INSTALL_LIBDIR}/fixpipe/gl)
set_source_files_properties(${exports}/egl.c ${exports}/glx.c ${exports}/glu.c ${exports}/inner_glu.c
                            PROPERTIES GENERATED ON)

fixpipe_add_dropin_library(fixpipe_libgl ${CMAKE_CURRENT_SOURCE_DIR}/exports.map
    ${exports}/glx.c ${exports}/inner_glu.c choose.c config.c context.c current.c drawable.c egl_front.c
    egl_library.c main.c query.c screen.c search.c swap.c visual.c x_server.c)
# Its calls must reach its own gl*, whatever was loaded first.
target_link_options(fixpipe_libgl PRIVATE LINKER:-Bsymbolic-functions)
set_target_properties(fixpipe_libgl PROPERTIES OUTPUT_NAME GL SOVERSION 1 EXPORT_NAME libgl
                      LIBRARY_OUTPUT_DIRECTORY ${directory})

# A library that brings libGL.so.1 from its own directory.
function(fixpipe_add_beside_libgl target name version)
    add_library(${target} SHARED ${ARGN})
    target_link_libraries(${target} PRIVATE fixpipe_libgl)
    target_link_options(${target} PRIVATE LINKER:--no-as-needed)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} SOVERSION ${version} INSTALL_RPATH $ORIGIN
                          BUILD_WITH_INSTALL_RPATH ON LIBRARY_OUTPUT_DIRECTORY ${directory})
endfunction()

fixpipe_add_beside_libgl(fixpipe_link_dropin fixpipe-dropin ${PROJECT_VERSION_MAJOR} dropin.c ${exports}/glu.c)
add_library(fixpipe::dropin ALIAS fixpipe_link_dropin)
set_target_properties(fixpipe_link_dropin PROPERTIES EXPORT_NAME dropin)
target_include_directories(fixpipe_link_dropin PRIVATE ${FIXPIPE_PRIVATE_INCLUDES})
target_link_libraries(fixpipe_link_dropin INTERFACE fixpipe_libgl)
# The system's headers declare all that libGL.so.1 exports. Ours stand in for those that are missing.
target_compile_options(fixpipe_link_dropin INTERFACE
    "$<$<COMPILE_LANGUAGE:C,CXX>:$<BUILD_INTERFACE:-idirafter${PROJECT_SOURCE_DIR}/include>>"
    "$<$<COMPILE_LANGUAGE:C,CXX>:$<INSTALL_INTERFACE:-idirafter$<INSTALL_PREFIX>/${CMAKE_INSTALL_INCLUDEDIR}/fixpipe>>")
# Options come before libraries, and so before any other GL or GLU. A program that only looks its functions up
# must load ours all the same, or its toolkit would find the system's.
set(own_file "$<TARGET_LINKER_FILE:$<TARGET_NAME:fixpipe_link_dropin>>")
set(gl_file "$<TARGET_LINKER_FILE:$<TARGET_NAME:fixpipe_libgl>>")
target_link_options(fixpipe_link_dropin INTERFACE
    "SHELL:-Wl,--push-state,--no-as-needed \"${own_file}\" \"${gl_file}\" -Wl,--pop-state"
    "$<INSTALL_INTERFACE:LINKER:-rpath=$<TARGET_FILE_DIR:$<TARGET_NAME:fixpipe_libgl>>>")

foreach(name GLX OpenGL)
    fixpipe_add_beside_libgl(fixpipe_lib${name} ${name} 0 other_name.c)
    add_dependencies(fixpipe_link_dropin fixpipe_lib${name})
    list(APPEND other_names fixpipe_lib${name})
endforeach()

# It must be loaded before any toolkit brings the system's.
fixpipe_add_beside_libgl(fixpipe_libEGL EGL 1 ${exports}/egl.c)
target_include_directories(fixpipe_libEGL PRIVATE ${FIXPIPE_PRIVATE_INCLUDES})
target_link_libraries(fixpipe_link_dropin PRIVATE fixpipe_libEGL)

# A parent project builds them only if it links them.
if(NOT PROJECT_IS_TOP_LEVEL AND NOT FIXPIPE_INSTALL)
    set_target_properties(fixpipe_libgl fixpipe_libEGL fixpipe_link_dropin ${other_names}
                          PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

set(pc_libdir ${FIXPIPE_PC_BINARY_DIR}/lib/fixpipe/gl)
set(pc_includedir ${FIXPIPE_PC_SOURCE_DIR}/include)
configure_file(fixpipe-dropin.pc.in ${PROJECT_BINARY_DIR}/fixpipe-dropin-uninstalled.pc @ONLY)

if(FIXPIPE_INSTALL)
    install(TARGETS fixpipe_libgl fixpipe_link_dropin EXPORT fixpipe LIBRARY DESTINATION ${destination})
    install(TARGETS fixpipe_libEGL EXPORT fixpipe LIBRARY DESTINATION ${destination} NAMELINK_SKIP)
    install(TARGETS ${other_names} LIBRARY DESTINATION ${destination} NAMELINK_SKIP)
    fixpipe_pc_path(pc_libdir ${destination})
    fixpipe_pc_path(pc_includedir ${CMAKE_INSTALL_INCLUDEDIR}/fixpipe)
    configure_file(fixpipe-dropin.pc.in fixpipe-dropin.pc @ONLY)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fixpipe-dropin.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()
