/* Mesa contexts on surfaceless EGL: no display, and no GPU. */
#include "cli/reference/egl.h"
#include "cli/reference/library.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PACKAGES "libegl1 libegl-mesa0 libgl1-mesa-dri"
#define MESA_VENDOR_FILE "/usr/share/glvnd/egl_vendor.d/50_mesa.json"

enum { RENDERER = 0x1F01, VERSION = 0x1F02, MAX_CONFIGS = 256 };

struct fp_mesa {
    const struct context_kind *kind;
    void *surface;
    void *context;
    char description[256];
};

static const struct context_kind {
    const char *name;
    unsigned api;
    int32_t renderable;
    int32_t attributes[7];
} kinds[] = {
    [FP_MESA_COMPATIBILITY] = {"OpenGL compatibility", EGL_OPENGL_API, EGL_OPENGL_BIT, {EGL_NONE}},
    [FP_MESA_CORE_3_3] = {"OpenGL 3.3 core",
                          EGL_OPENGL_API,
                          EGL_OPENGL_BIT,
                          {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
                           EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE}},
    [FP_MESA_GLES_3_0] = {"OpenGL ES 3.0",
                          EGL_OPENGL_ES_API,
                          EGL_OPENGL_ES3_BIT,
                          {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE}},
};

static struct {
#define DECLARE(type, name, parameters) type(*name) parameters; /* NOLINT(bugprone-macro-parentheses) */
    FP_EACH_EGL_FUNCTION(DECLARE)
#undef DECLARE
} egl;

/* Never terminated: that would unload the driver, which takes longer to load than a test to run. */
static void *display;

static bool load_egl(fp_reference_error *error)
{
    void *library = fp_library_open("libEGL.so.1", PACKAGES, error);
    if (!library)
        return false;
    bool complete = true;
#define LOAD(type, name, parameters)                                        \
    egl.name = (__typeof__(egl.name))fp_library_proc(library, "egl" #name); \
    complete &= egl.name != NULL;
    FP_EACH_EGL_FUNCTION(LOAD)
#undef LOAD
    return complete || fp_reference_fail(error, "libEGL.so.1 is older than EGL 1.5");
}

static bool egl_failed(fp_reference_error *error, const char *what)
{
    return fp_reference_fail(error, "EGL cannot %s (error 0x%04X); Mesa is in Debian's " PACKAGES, what,
                             (unsigned)egl.GetError());
}

void fp_mesa_prefer(void)
{
    /* The same reference on every machine, whatever its GPU, unless the user has chosen. */
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 0);
    if (!getenv("__EGL_VENDOR_LIBRARY_DIRS") && access(MESA_VENDOR_FILE, R_OK) == 0)
        setenv("__EGL_VENDOR_LIBRARY_FILENAMES", MESA_VENDOR_FILE, 0);
}

static bool open_display(fp_reference_error *error)
{
    if (display)
        return true;
    fp_mesa_prefer();
    if (!load_egl(error))
        return false;
    void *candidate = egl.GetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!candidate || !egl.Initialize(candidate, NULL, NULL))
        return egl_failed(error, "open a surfaceless display");
    display = candidate;
    return true;
}

static bool has_sizes(void *config, const int32_t *sizes)
{
    for (; *sizes != EGL_NONE; sizes += 2) {
        int32_t size = 0;
        if (!egl.GetConfigAttrib(display, config, sizes[0], &size) || size != sizes[1])
            return false;
    }
    return true;
}

/* eglChooseConfig takes sizes as minimums and puts deeper colour first, so they are checked here. */
static void *choose_config(const struct context_kind *kind)
{
    static const int32_t sizes[] = {EGL_RED_SIZE,   8, EGL_GREEN_SIZE, 8,  EGL_BLUE_SIZE,    8,
                                    EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8,
                                    EGL_NONE};
    const int32_t wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, kind->renderable,
                              EGL_NONE};
    void *configs[MAX_CONFIGS];
    int32_t count = 0;
    if (!egl.ChooseConfig(display, wanted, configs, MAX_CONFIGS, &count))
        return NULL;
    for (int32_t i = 0; i < count; i++)
        if (has_sizes(configs[i], sizes))
            return configs[i];
    return NULL;
}

static bool create_context(fp_mesa *mesa, int width, int height, fp_reference_error *error)
{
    void *config = choose_config(mesa->kind);
    if (!config || !egl.BindAPI(mesa->kind->api))
        return fp_reference_fail(error, "EGL offers no RGBA8 pbuffer for %s", mesa->kind->name);
    const int32_t size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    mesa->surface = egl.CreatePbufferSurface(display, config, size);
    if (!mesa->surface)
        return egl_failed(error, "create a pbuffer of that size");
    mesa->context = egl.CreateContext(display, config, NULL, mesa->kind->attributes);
    if (!mesa->context)
        return egl_failed(error, "create the context");
    return fp_mesa_make_current(mesa) || egl_failed(error, "make the context current");
}

static bool identify(fp_mesa *mesa, fp_reference_error *error)
{
    const char *(*get_string)(unsigned) = (const char *(*)(unsigned))fp_mesa_proc("glGetString");
    const char *version = get_string ? get_string(VERSION) : NULL;
    const char *renderer = get_string ? get_string(RENDERER) : NULL;
    if (!version || !renderer)
        return fp_reference_fail(error, "the EGL driver does not say what it is");
    (void)snprintf(mesa->description, sizeof mesa->description, "%s, %s", version, renderer);
    if (!strstr(version, "Mesa") || strstr(mesa->description, "fixpipe"))
        return fp_reference_fail(error,
                                 "the EGL driver is \"%s\", not plain Mesa, which is in Debian's " PACKAGES,
                                 mesa->description);
    return true;
}

fp_mesa *fp_mesa_open(fp_mesa_kind kind, int width, int height, fp_reference_error *error)
{
    if (!open_display(error))
        return NULL;
    fp_mesa *mesa = calloc(1, sizeof *mesa);
    if (!mesa) {
        fp_reference_fail(error, "out of memory");
        return NULL;
    }
    mesa->kind = &kinds[kind];
    if (create_context(mesa, width, height, error) && identify(mesa, error))
        return mesa;
    fp_mesa_close(mesa);
    return NULL;
}

bool fp_mesa_make_current(const fp_mesa *mesa)
{
    return egl.BindAPI(mesa->kind->api) &&
           egl.MakeCurrent(display, mesa->surface, mesa->surface, mesa->context);
}

void fp_mesa_close(fp_mesa *mesa)
{
    if (!mesa)
        return;
    if (mesa->context) {
        if (egl.GetCurrentContext() == mesa->context)
            egl.MakeCurrent(display, NULL, NULL, NULL);
        egl.DestroyContext(display, mesa->context);
    }
    if (mesa->surface)
        egl.DestroySurface(display, mesa->surface);
    free(mesa);
}

const char *fp_mesa_description(const fp_mesa *mesa)
{
    return mesa->description;
}

fp_reference_proc fp_mesa_proc(const char *name)
{
    return display ? egl.GetProcAddress(name) : NULL;
}
