/* Usage: callbacks TOOLKIT plain|rich. It draws once in red, and returns. The test calls the rest. */
#include <GL/glew.h>

#include "toolkits.h"
#include "web/export.h"

#include <EGL/egl.h>
#include <GLFW/glfw3.h>
#include <SDL/SDL.h>
#include <dlfcn.h>
#include <emscripten.h>
#include <emscripten/html5.h>
#include <stdio.h>
#include <string.h>

void *emscripten_GetProcAddress(const char *name);

int main(int count, char **words)
{
    const toolkit *kit = count == 3 ? find_toolkit(words[1]) : NULL;
    if (!kit || !kit->open(strcmp(words[2], "rich") == 0) || glewInit() != GLEW_OK)
        return 1;
    puts((const char *)glGetString(GL_VERSION));
    fill(0xFF0000);
    return 0;
}

EXPORT(void draw(unsigned color))
{
    fill(color);
}

EXPORT(void draw_left_half(unsigned color))
{
    glPushMatrix();
    glTranslatef(-1, 0, 0);
    fill(color);
    glPopMatrix();
}

EXPORT(int get(GLenum name, int index))
{
    GLint values[4] = {0};
    glGetIntegerv(name, values);
    return values[index];
}

EXPORT(GLenum get_error(void))
{
    return glGetError();
}

EXPORT(void set_viewport(int width, int height))
{
    glViewport(0, 0, width, height);
}

EXPORT(void clear(float depth))
{
    glClearDepth(depth);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

EXPORT(float read_depth(void))
{
    float depth = -1;
    glReadPixels(9, 9, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

EXPORT(void draw_average(unsigned first, unsigned second))
{
    fill(first);
    glAccum(GL_LOAD, 0.5F);
    fill(second);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_RETURN, 1);
}

EXPORT(void begin_quad(void))
{
    glColor3f(0, 1, 1);
    glBegin(GL_QUADS);
    glVertex2f(-1, -1);
    glVertex2f(1, -1);
}

EXPORT(void end_quad(void))
{
    glVertex2f(1, 1);
    glVertex2f(-1, 1);
    glEnd();
}

/* ---- Callbacks. Each draws, and then tells the page. ---- */

static void draw_and_tell(void *color)
{
    fill((unsigned)(size_t)color);
    EM_ASM(onDrawn());
}

static void loop_once(void *color)
{
    emscripten_cancel_main_loop();
    draw_and_tell(color);
}

static EM_BOOL on_frame(double time, void *color)
{
    (void)time;
    draw_and_tell(color);
    return EM_FALSE;
}

static EM_BOOL on_click(int type, const EmscriptenMouseEvent *event, void *color)
{
    (void)type, (void)event;
    draw_and_tell(color);
    return EM_TRUE;
}

EXPORT(void draw_in_main_loop(void *color))
{
    emscripten_set_main_loop_arg(loop_once, color, 0, 0);
}

EXPORT(void draw_in_animation_frame(void *color))
{
    emscripten_request_animation_frame(on_frame, color);
}

EXPORT(void draw_in_timer(void *color))
{
    emscripten_set_timeout(draw_and_tell, 1, color);
}

EXPORT(void draw_in_click(void *color))
{
    emscripten_set_mousedown_callback("#canvas", color, EM_FALSE, on_click);
}

/* ---- Contexts ---- */

EXPORT(int create_context(bool is_on_other))
{
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    return emscripten_webgl_create_context(is_on_other ? "#other" : "#canvas", &attributes);
}

EXPORT(int current_context(void))
{
    return emscripten_webgl_get_current_context();
}

EXPORT(void make_current(int context))
{
    emscripten_webgl_make_context_current(context);
}

EXPORT(void destroy_context(int context))
{
    emscripten_webgl_destroy_context(context);
}

EXPORT(void stretch_canvas(void))
{
    const EmscriptenFullscreenStrategy strategy = {.scaleMode = EMSCRIPTEN_FULLSCREEN_SCALE_STRETCH,
                                                   .canvasResolutionScaleMode =
                                                       EMSCRIPTEN_FULLSCREEN_CANVAS_SCALE_STDDEF};
    emscripten_enter_soft_fullscreen("#canvas", &strategy);
}

/* ---- Functions and extensions ---- */

static void *from_egl(const char *name)
{
    return (void *)eglGetProcAddress(name);
}

static void *from_glfw(const char *name)
{
    return (void *)glfwGetProcAddress(name);
}

static void *from_library(const char *name)
{
    void *library = dlopen("libGL.so.1", RTLD_LAZY);
    void *(*loader)(const char *) = (void *(*)(const char *))dlsym(library, "glXGetProcAddressARB");
    void *found = loader(name);
    return found == dlsym(library, name) && dlclose(library) == 0 ? found : library;
}

/* A good loader returns fixpipe's functions, and NULL for a function that fixpipe lacks. */
EXPORT(int count_good_loaders(void))
{
    void *(*const loaders[])(const char *) = {from_egl,
                                              from_glfw,
                                              from_library,
                                              SDL_GL_GetProcAddress,
                                              emscripten_GetProcAddress,
                                              emscripten_webgl_get_proc_address};
    int count = 0;
    for (size_t i = 0; i < sizeof loaders / sizeof *loaders; i++)
        count += loaders[i]("glBegin") == (void *)glBegin && loaders[i]("glClear") == (void *)glClear &&
                 loaders[i]("glUseProgram") == (void *)glUseProgram && loaders[i]("glBindTextureEXT") &&
                 !loaders[i]("glDrawArraysInstanced") && !loaders[i]("glNothing") && !loaders[i](NULL);
    return count;
}

EXPORT(void print_extensions(void))
{
    static const char *const names[] = {"GL_ARB_multitexture",   "GL_ARB_vertex_program",     "GL_ARB_multi",
                                        "GL_ARB_draw_instanced", "GL_EXT_color_buffer_float", ""};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        printf("%d%d%d ", glewGetExtension(names[i]), glfwExtensionSupported(names[i]),
               SDL_GL_ExtensionSupported(names[i]));
    printf("\n%d%d %d%d %d%d%d\n", GLEW_VERSION_2_0, GLEW_VERSION_3_0, GLEW_ARB_shader_objects,
           GLEW_ARB_geometry_shader4, glewIsSupported("GL_VERSION_2_1  GL_EXT_framebuffer_object"),
           glewIsSupported("GL_VERSION_3_0"), glewIsSupported("GL_ARB_multitexture GL_ARB_sync"));
    /* Emscripten's header has none of these. */
    printf("%d%d%d\n", GLEW_ARB_clip_control, GLEW_ARB_direct_state_access, GLEW_VERSION_4_5);
}

EXPORT(void draw_with_shader(void))
{
    const char *text = "void main() { gl_FragColor = gl_Color.bgra; }";
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    fill(0x102030);
}

EXPORT(void call_missing_function(void))
{
    glDrawArraysInstanced(GL_POINTS, 0, 1, 1);
}
