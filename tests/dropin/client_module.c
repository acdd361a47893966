/* Steps for module_host, in a module that links the system's GL. Each returns whether all went well. */
#include "support/heap.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <string.h>

typedef bool step(void);
step start_glx, start_egl, draw, look_up_first, use_two_displays, use_missing_enums, has_tuned_heap;

/* CLIENT_DISPLAY overrides DISPLAY, as a -display option would. */
static Display *open_display(void)
{
    return XOpenDisplay(getenv("CLIENT_DISPLAY"));
}

/* A context attribute to set to 1, or 0 for none. */
static int extra_attribute(void)
{
    const char *text = getenv("CLIENT_ATTRIBUTE");
    return text ? (int)strtol(text, NULL, 0) : 0;
}

bool start_glx(void)
{
    Display *display = open_display();
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(
        display, 0, (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, None}, &count);
    if (!count)
        return false;
    const PFNGLXCREATECONTEXTATTRIBSARBPROC create =
        (PFNGLXCREATECONTEXTATTRIBSARBPROC)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
    GLXContext context = create(display, configs[0], NULL, True, (int[]){extra_attribute(), 1, None});
    const GLXPbuffer pbuffer =
        glXCreatePbuffer(display, configs[0], (int[]){GLX_PBUFFER_WIDTH, 4, GLX_PBUFFER_HEIGHT, 4, None});
    return context && glXMakeContextCurrent(display, pbuffer, pbuffer, context);
}

static bool start_on(EGLDisplay display)
{
    const EGLint wishes[] = {
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_RED_SIZE, 8, EGL_NONE};
    const EGLint attributes[] = {extra_attribute() ? extra_attribute() : EGL_NONE, 1, EGL_NONE};
    EGLConfig config;
    EGLint count = 0;
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wishes, &config, 1, &count) || !count)
        return false;
    EGLContext context = eglCreateContext(display, config, NULL, attributes);
    EGLSurface surface =
        eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE});
    return context && eglMakeCurrent(display, surface, surface, context);
}

static EGLDisplay open_surfaceless(void)
{
    return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
}

bool start_egl(void)
{
    return start_on(getenv("CLIENT_SURFACELESS") ? open_surfaceless() : eglGetDisplay(open_display()));
}

bool draw(void)
{
    static GLubyte red;
    GLubyte pixel[4] = {0};
    glColor3ub(++red, 20, 30);
    glRectf(-1, -1, 1, 1);
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    return renderer && strstr(renderer, "fixpipe") && memcmp(pixel, (GLubyte[]){red, 20, 30}, 3) == 0;
}

/* An extension's function works even if it was looked up before any display was named. */
bool look_up_first(void)
{
    const PFNGLXQUERYCURRENTRENDERERINTEGERMESAPROC query =
        (PFNGLXQUERYCURRENTRENDERERINTEGERMESAPROC)glXGetProcAddress(
            (const GLubyte *)"glXQueryCurrentRendererIntegerMESA");
    unsigned version[3] = {0};
    return start_glx() && query(GLX_RENDERER_VERSION_MESA, version) && version[0] > 0;
}

static bool is_mock(EGLDisplay display)
{
    return strcmp(eglQueryString(display, EGL_VENDOR), "mock") == 0;
}

bool use_two_displays(void)
{
    EGLDisplay displays[] = {eglGetDisplay(open_display()), open_surfaceless()};
    for (int i = 0; i < 4; i++)
        if (!start_on(displays[i % 2]) || is_mock(displays[i % 2]) != i % 2 || !draw() || !eglWaitClient())
            return false;
    return eglReleaseThread() && eglTerminate(displays[0]) && eglTerminate(displays[1]);
}

bool use_missing_enums(void)
{
    GLint value;
    for (int i = 0; i < 2; i++) {
        glEnable(GL_RASTERIZER_DISCARD);
        glEnable(0x1234);
        glEnable(GL_TRIANGLES);
        glGetIntegerv(GL_MAX_PATCH_VERTICES, &value);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5, 1, 1, 0, GL_RGB, GL_FLOAT, NULL);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_YCBCR_MESA, GL_UNSIGNED_BYTE, NULL);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_FXT1_3DFX, 8, 4, 0, 16, (char[16]){0});
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRROR_CLAMP_TO_BORDER_EXT);
    }
    return glGetError() == GL_INVALID_ENUM;
}

bool has_tuned_heap(void)
{
    return !is_mapped_alone(30);
}
