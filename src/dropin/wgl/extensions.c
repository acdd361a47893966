/* wglGetProcAddress, and the lists of extensions. */
#include "dropin/wgl/wgl.h"
#include "util/text.h"

#include <ctype.h>
#include <stdlib.h>

struct fp_wgl_driver fp_wgl_driver;

/* The beginnings of the names that a legacy context shows. The others would reach past fixpipe to the host's
 * objects, as WGL_ARB_render_texture does, or swap without it. */
static const char *const shown[] = {
    "WGL_ARB_context_flush_control",
    "WGL_ARB_create_context",
    "WGL_ARB_extensions_string",
    "WGL_ARB_framebuffer_sRGB",
    "WGL_ARB_make_current_read",
    "WGL_ARB_multisample",
    "WGL_ARB_pbuffer",
    "WGL_ARB_pixel_format",
    "WGL_ATI_pixel_format_float",
    "WGL_EXT_colorspace",
    "WGL_EXT_create_context_es",
    "WGL_EXT_extensions_string",
    "WGL_EXT_framebuffer_sRGB",
    "WGL_EXT_swap_control",
};

/* A program may keep such a string for ever, and there are few different ones. Takes the text's memory. */
static const char *keep(fp_text *text, const char *fallback)
{
    static struct kept {
        struct kept *next;
        char *characters;
    } * all;
    fp_lock_records();
    struct kept *entry = text->failed ? NULL : all;
    while (entry && strcmp(entry->characters, text->characters) != 0)
        entry = entry->next;
    if (entry || text->failed || !(entry = malloc(sizeof *entry))) {
        free(text->characters);
    } else {
        *entry = (struct kept){all, text->characters};
        all = entry;
    }
    fp_unlock_records();
    return entry ? entry->characters : fallback;
}

static const char *filter(const char *list)
{
    if (!list || !fp_is_legacy_current())
        return list;
    fp_text text = {0};
    fp_text_add(&text, "%s", "");
    for (const char *name = list; *name; name += strspn(name, " ")) {
        const size_t length = strcspn(name, " ");
        for (size_t i = 0; i < FP_COUNT_OF(shown); i++)
            if (strncmp(name, shown[i], strlen(shown[i])) == 0)
                fp_text_add(&text, "%.*s ", (int)length, name);
        name += length;
    }
    return keep(&text, NULL);
}

static const char *WINAPI fp_wglGetExtensionsStringARB(HDC dc)
{
    return filter(FP_CALL(fp_wgl_driver.wglGetExtensionsStringARB, dc));
}

static const char *WINAPI fp_wglGetExtensionsStringEXT(void)
{
    return filter(FP_CALL(fp_wgl_driver.wglGetExtensionsStringEXT));
}

#define CALLED(name)                     \
    {                                    \
#name, &fp_wgl_driver.name, NULL \
    }
#define REPLACED(name)                                      \
    {                                                       \
#name, &fp_wgl_driver.name, (fixpipe_proc)fp_##name \
    }
static const fp_hook hooks[] = {
    CALLED(wglQueryPbufferARB),
    CALLED(wglSwapIntervalEXT),
    REPLACED(wglChoosePixelFormatARB),
    REPLACED(wglGetExtensionsStringARB),
    REPLACED(wglGetExtensionsStringEXT),
    REPLACED(wglGetPbufferDCARB),
    REPLACED(wglGetPixelFormatAttribfvARB),
    REPLACED(wglGetPixelFormatAttribivARB),
    REPLACED(wglMakeContextCurrentARB),
    REPLACED(wglReleasePbufferDCARB),
    /* Last, since other threads take it as the sign that all are loaded. */
    REPLACED(wglCreateContextAttribsARB),
    {0},
};

void fp_load_wgl_extensions(void)
{
    static fp_mutex lock = FP_MUTEX_INITIALIZER;
    fp_lock(&lock);
    if (!fp_wgl_driver.wglCreateContextAttribsARB) {
        fp_wgl_vendor.hooks = hooks;
        fp_load_vendor(&fp_wgl_vendor);
    }
    fp_unlock(&lock);
}

/* Programs take an address as a promise, so an extension's function must be one that fixpipe has. But they
 * also load the core's while a first, legacy context is current, for use with a later one. */
static bool suits_legacy(const char *name, bool has_driver)
{
    if ((fp_shows_gl21() ? fixpipe_get_gl21_proc_address : fixpipe_get_proc_address)(name))
        return true;
    const char *end = name + strlen(name);
    return has_driver && !(isupper((unsigned char)end[-1]) && isupper((unsigned char)end[-2]));
}

PROC WINAPI fp_export_wglGetProcAddress(const char *name)
{
    if (!name)
        return NULL;
    if (fp_is_in_system() || !FP_SYSTEM(wglGetCurrentContext))
        return FP_SYSTEM(wglGetProcAddress, name);
    fp_load_wgl_extensions();
    bool is_there = fp_wgl_vendor.load(name) != NULL;
    if (fp_is_legacy_current() && strncmp(name, "gl", 2) == 0)
        is_there = suits_legacy(name, is_there);
    if (!is_there) {
        SetLastError(ERROR_PROC_NOT_FOUND);
        return NULL;
    }
    if (strcmp(name, "wglMakeContextCurrentEXT") == 0)
        name = "wglMakeContextCurrentARB";
    return (PROC)fp_vendor_proc(&fp_wgl_vendor, name);
}

__typeof__(glGetString) fp_export_glGetString;
const GLubyte *GLAPIENTRY fp_export_glGetString(GLenum name)
{
    if (fp_real_procs)
        return ((__typeof__(glGetString) *)fp_wgl_vendor.load("glGetString"))(name);
    const GLubyte *string = fp_is_legacy_current() ? glGetString(name) : NULL;
    if (name != GL_EXTENSIONS || !string || !fp_wgl_driver.wglSwapIntervalEXT)
        return string;
    /* WGL_EXT_swap_control is older than WGL's own list of extensions, so programs look for it here. */
    fp_text text = {0};
    const size_t length = strlen((const char *)string);
    fp_text_add(&text,
                length && string[length - 1] == ' ' ? "%sWGL_EXT_swap_control " : "%s WGL_EXT_swap_control",
                string);
    return (const GLubyte *)keep(&text, (const char *)string);
}
