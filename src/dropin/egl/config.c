/* Offers desktop GL on a display that has only GLES. */
#include "dropin/egl/egl.h"
#include "util/words.h"

bool fp_egl_has_desktop_gl(EGLDisplay display)
{
    const fp_egl_driver *real = fp_egl.driver_of(display);
    const char *apis = real->has_desktop_gl ? real->eglQueryString(display, EGL_CLIENT_APIS) : NULL;
    return fp_has_word(apis, "OpenGL");
}

const char *fp_eglQueryString(EGLDisplay display, EGLint name)
{
    const char *text = fp_egl.driver_of(display)->eglQueryString(display, name);
    if (name != EGL_CLIENT_APIS || !text || fp_has_word(text, "OpenGL") || !fp_has_word(text, "OpenGL_ES"))
        return text;
    return fp_has_word(text, "OpenVG") ? "OpenGL OpenGL_ES OpenVG" : "OpenGL OpenGL_ES";
}

EGLBoolean fp_eglChooseConfig(EGLDisplay display, const EGLint *attributes, EGLConfig *configs, EGLint size,
                              EGLint *count)
{
    const fp_egl_driver *real = fp_egl.driver_of(display);
    EGLint changed[257];
    size_t i = 0;
    if (!attributes || fp_egl_has_desktop_gl(display))
        return real->eglChooseConfig(display, attributes, configs, size, count);
    for (; attributes[i] != EGL_NONE && i + 2 < sizeof changed / sizeof *changed; i += 2) {
        const EGLint value = attributes[i + 1];
        const bool names_apis = attributes[i] == EGL_RENDERABLE_TYPE || attributes[i] == EGL_CONFORMANT;
        const bool wants_gl = names_apis && value != EGL_DONT_CARE && (value & EGL_OPENGL_BIT);
        changed[i] = attributes[i];
        changed[i + 1] = wants_gl ? (value & ~EGL_OPENGL_BIT) | EGL_OPENGL_ES3_BIT : value;
    }
    changed[i] = EGL_NONE;
    return real->eglChooseConfig(display, changed, configs, size, count);
}

EGLBoolean fp_eglGetConfigAttrib(EGLDisplay display, EGLConfig config, EGLint name, EGLint *value)
{
    if (!fp_egl.driver_of(display)->eglGetConfigAttrib(display, config, name, value))
        return EGL_FALSE;
    if ((name == EGL_RENDERABLE_TYPE || name == EGL_CONFORMANT) && (*value & EGL_OPENGL_ES3_BIT))
        *value |= EGL_OPENGL_BIT;
    return EGL_TRUE;
}
