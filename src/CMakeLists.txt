# Every source is compiled once, into object libraries that both the shared and static library hold.
set(FIXPIPE_PRIVATE_INCLUDES ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src
                             ${PROJECT_BINARY_DIR}/generated)

add_library(fixpipe_objects OBJECT)
target_include_directories(fixpipe_objects PRIVATE ${FIXPIPE_PRIVATE_INCLUDES})
set(objects $<TARGET_OBJECTS:fixpipe_objects>)

foreach(isa IN LISTS FIXPIPE_ISAS)
    add_library(fixpipe_kernels_${isa} OBJECT)
    target_include_directories(fixpipe_kernels_${isa} PRIVATE ${FIXPIPE_PRIVATE_INCLUDES})
    target_compile_definitions(fixpipe_kernels_${isa} PRIVATE FP_ISA=${isa})
    target_compile_options(fixpipe_kernels_${isa} PRIVATE ${FIXPIPE_FLAGS_${isa}})
    list(APPEND objects $<TARGET_OBJECTS:fixpipe_kernels_${isa}>)
endforeach()

add_subdirectory(util)
add_subdirectory(math)
add_subdirectory(image)
add_subdirectory(sort)
add_subdirectory(resource)
add_subdirectory(pipeline)
add_subdirectory(svg)
add_subdirectory(glsl)
add_subdirectory(device)
add_subdirectory(gl)
add_subdirectory(glu)

if(EMSCRIPTEN)
    # The web has no shared libraries, so every name stands for the static one.
    set(FIXPIPE_LIBRARIES fixpipe)
    add_library(fixpipe STATIC ${objects})
    add_library(fixpipe_static ALIAS fixpipe)
    add_library(fixpipe::static ALIAS fixpipe)
    target_link_options(fixpipe INTERFACE -sMAX_WEBGL_VERSION=2 -sALLOW_MEMORY_GROWTH=1)
else()
    set(FIXPIPE_LIBRARIES fixpipe fixpipe_static)
    add_library(fixpipe SHARED ${objects})
    add_library(fixpipe_static STATIC ${objects})
    add_library(fixpipe::static ALIAS fixpipe_static)
    set_target_properties(fixpipe PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
    set_target_properties(fixpipe_static PROPERTIES OUTPUT_NAME fixpipe EXPORT_NAME static)
    # GLU's calls must reach our gl* even when a driver's are loaded first. The library stays mapped
    # because a thread's default context is freed at thread exit.
    target_link_options(fixpipe PRIVATE LINKER:-Bsymbolic-functions LINKER:-z,nodelete)
endif()
add_library(fixpipe::fixpipe ALIAS fixpipe)
set(FIXPIPE_LIBRARIES ${FIXPIPE_LIBRARIES} PARENT_SCOPE)

find_package(Threads REQUIRED)
foreach(library IN LISTS FIXPIPE_LIBRARIES)
    if(FIXPIPE_PREFIX_GL)
        target_compile_definitions(${library} INTERFACE FIXPIPE_PREFIX_GL)
    endif()
    target_include_directories(${library} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/fixpipe>)
    target_link_libraries(${library} PRIVATE m ${CMAKE_THREAD_LIBS_INIT})
endforeach()

add_subdirectory(cli/reference)
if(FIXPIPE_BUILD_CLI)
    add_subdirectory(dropin)
    add_subdirectory(cli)
endif()
