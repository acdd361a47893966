# fixpipe::dropin for Emscripten. web.h says how it works.
set(generated ${FIXPIPE_GENERATED_DIR}/dropin/web)
set(generated_sources aliases.c plain_gl.c plain_glext.c plain_glu.c)
list(TRANSFORM generated_sources PREPEND ${generated}/)
# Thousands of jumps: nothing to optimise.
set_source_files_properties(${generated_sources} PROPERTIES COMPILE_OPTIONS "-O1;-g0;-Wno-missing-prototypes")

# The linker takes the first definition of a name, so glfw3.c comes before glfw2.c.
add_library(fixpipe_web STATIC ${generated_sources} ../say.c ../stats.c
            blocking.c contexts.c egl.c extensions.c glfw3.c glfw2.c glfw_events.c glut.c hooks.c library.c missing.c
            proc_address.c sdl.c sdl_events.c)
add_library(fixpipe::dropin ALIAS fixpipe_web)
set_target_properties(fixpipe_web PROPERTIES OUTPUT_NAME fixpipe-dropin EXPORT_NAME dropin)
add_dependencies(fixpipe_web fixpipe_generated fixpipe_generated_web)
add_subdirectory(../../glut glut)
target_sources(fixpipe_web PRIVATE $<TARGET_OBJECTS:fixpipe_glut>)
target_include_directories(fixpipe_web PRIVATE ${FIXPIPE_PRIVATE_INCLUDES})
target_compile_definitions(fixpipe_web PRIVATE GL_GLEXT_PROTOTYPES INTERFACE FIXPIPE_GL21_NAMES)
target_link_libraries(fixpipe_web PUBLIC fixpipe)

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/fixpipe/web)
target_include_directories(fixpipe_web INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                           $<BUILD_INTERFACE:${generated}/include> $<INSTALL_INTERFACE:${headers}>)

# glfwOpenWindow comes before glfwSwapBuffers: see glfw2.c.
set(wrapped
    SDL_GL_ExtensionSupported SDL_GL_GetProcAddress SDL_GL_SwapBuffers SDL_GL_SwapWindow
    SDL_PollEvent SDL_PumpEvents
    dlclose dlopen dlsym
    eglBindAPI eglCreateContext eglGetProcAddress eglQueryAPI eglSwapBuffers
    emscripten_GetProcAddress emscripten_webgl_get_proc_address
    fixpipe_current_context fp_enter
    glewGetExtension glewInit glewIsSupported
    glfwExtensionSupported glfwGetProcAddress glfwOpenWindow glfwPollEvents glfwSwapBuffers
    glfwWaitEvents glfwWaitEventsTimeout)
list(JOIN wrapped ",--wrap=" wrapped)
set(link_option -Wl,--undefined=fp_web_start,--wrap=${wrapped})
target_link_options(fixpipe_web INTERFACE ${link_option})

if(PROJECT_IS_TOP_LEVEL)
    set(pc_includes "-I${FIXPIPE_PC_SOURCE_DIR}/src/dropin/web/include -I${FIXPIPE_PC_BINARY_DIR}/generated/dropin/web/include")
    configure_file(fixpipe-dropin.pc.in ${PROJECT_BINARY_DIR}/fixpipe-dropin-uninstalled.pc @ONLY)
endif()

if(FIXPIPE_INSTALL)
    install(TARGETS fixpipe_web EXPORT fixpipe)
    install(DIRECTORY include/GL ${generated}/include/GL DESTINATION ${headers})
    fixpipe_pc_path(pc_headers ${headers})
    set(pc_includes -I${pc_headers})
    configure_file(fixpipe-dropin.pc.in fixpipe-dropin.pc @ONLY)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fixpipe-dropin.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()
