/* The toolkits' questions about extensions. Emscripten would answer them for WebGL. */
#include "dropin/web/hooks.h"
#include "dropin/web/wrap.h"
#include "util/words.h"

#include <GL/gl.h>
#include <stdbool.h>
#include <string.h>

static bool has_extension(const char *name)
{
    return fp_has_word((const char *)glGetString(GL_EXTENSIONS), name);
}

FP_WRAP(int, glfwExtensionSupported, (const char *name))
{
    return has_extension(name);
}

FP_WRAP(int, SDL_GL_ExtensionSupported, (const char *name))
{
    return has_extension(name);
}

FP_WRAP(GLboolean, glewGetExtension, (const char *name))
{
    return has_extension(name);
}

/* It takes several names with spaces between them, and versions too. */
FP_WRAP(GLboolean, glewIsSupported, (const char *names))
{
    static const char versions[] = "GL_VERSION_1_1 GL_VERSION_1_2 GL_VERSION_1_2_1 GL_VERSION_1_3 "
                                   "GL_VERSION_1_4 GL_VERSION_1_5 GL_VERSION_2_0 GL_VERSION_2_1";
    static const char spaces[] = " \t\r\n";
    const char *extensions = (const char *)glGetString(GL_EXTENSIONS);
    if (!names)
        return GL_FALSE;
    for (names += strspn(names, spaces); *names; names += strspn(names, spaces)) {
        const size_t length = strcspn(names, spaces);
        if (!fp_has_word_n(extensions, names, length) && !fp_has_word_n(versions, names, length))
            return GL_FALSE;
        names += length;
    }
    return GL_TRUE;
}

FP_WRAP(GLenum, glewInit, (void))
{
    enum { GLEW_OK, GLEW_ERROR_NO_GL_VERSION };
    return fp_web_record() ? GLEW_OK : GLEW_ERROR_NO_GL_VERSION;
}
