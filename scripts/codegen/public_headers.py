"""Writes include/GL/gl.h and glext.h. They divide the API as Mesa's headers do."""
from .commands import Api
from .registry import VERSIONS, Feature, Function, declare
from .tables import BANNER

IN_GL_H = [*VERSIONS[:4], "GL_ARB_multitexture"]
# Mesa's gl.h declares these for the imaging subset, so programs call them without GL_GLEXT_PROTOTYPES.
ALWAYS_DECLARED = ["glBlendColor", "glBlendEquation"]

GL_H_START = """\
/* OpenGL 1.0 to 1.3, as fixpipe provides it. The rest is in glext.h. */
#ifndef FIXPIPE_GL_H
#define FIXPIPE_GL_H

/* After a glad header, this one adds only what glad left out, such as the legacy calls beside a core
 * profile. Any other GL header that came first has declared everything. */
#if defined(GLAD_GL_H_) || defined(GLAD_GLES2_H_) || defined(__glad_h_)
#define FIXPIPE_AFTER_GLAD
#elif defined(__gl_h_)
#define FIXPIPE_AFTER_OTHER_GL
#else
#define __gl_h_
#endif

#ifndef FIXPIPE_API
#if defined(__GNUC__)
#define FIXPIPE_API __attribute__((visibility("default")))
#else
#define FIXPIPE_API
#endif
#endif
#ifndef GLAPI
#define GLAPI FIXPIPE_API
#endif
#ifndef GLAPIENTRY
#define GLAPIENTRY
#endif
#ifndef APIENTRY
#define APIENTRY GLAPIENTRY
#endif
#ifndef APIENTRYP
#define APIENTRYP APIENTRY *
#endif
#ifndef GLAPIENTRYP
#define GLAPIENTRYP GLAPIENTRY *
#endif

/* Emscripten's own library has GL's names. */
#if defined(__EMSCRIPTEN__) && !defined(FIXPIPE_PREFIX_GL)
#define FIXPIPE_PREFIX_GL 1
#endif
#ifdef FIXPIPE_PREFIX_GL
#include "fixpipe_prefix.h"
#endif

#ifndef FIXPIPE_AFTER_OTHER_GL

#ifndef FIXPIPE_AFTER_GLAD
#include <stddef.h>

typedef unsigned int GLenum;
typedef unsigned char GLboolean;
typedef unsigned int GLbitfield;
typedef void GLvoid;
typedef signed char GLbyte;
typedef short GLshort;
typedef int GLint;
typedef unsigned char GLubyte;
typedef unsigned short GLushort;
typedef unsigned int GLuint;
typedef int GLsizei;
typedef float GLfloat;
typedef float GLclampf;
typedef double GLdouble;
typedef double GLclampd;
typedef char GLchar;
typedef ptrdiff_t GLintptr;
typedef ptrdiff_t GLsizeiptr;

/* Mesa's second spelling. */
#define GL_ALL_CLIENT_ATTRIB_BITS 0xFFFFFFFF
#endif
"""

GL_H_END = """\
#endif

#ifndef GL_GLEXT_LEGACY
#include "glext.h"
#endif

#endif
"""

GLEXT_H_START = """\
/* OpenGL 1.4 and 1.5, and fixpipe's extensions. Define GL_GLEXT_PROTOTYPES to declare the functions:
 * without it the names stay free for programs that keep function pointers under them. */
#ifndef FIXPIPE_GLEXT_H
#define FIXPIPE_GLEXT_H

#include "gl.h"
#ifdef FIXPIPE_PREFIX_GL
#include "fixpipe_prefix.h"
#endif

#ifndef FIXPIPE_AFTER_OTHER_GL

#ifndef FIXPIPE_AFTER_GLAD
typedef ptrdiff_t GLintptrARB;
typedef ptrdiff_t GLsizeiptrARB;
#endif
"""

GLEXT_H_END = """\
#endif

#define FIXPIPE_GLEXT_IS_DECLARED
#endif

/* Programs name the enums and function types of extensions that they look for at run time. The system's
 * glext.h has them, and leaves out what is declared above. The search for it may find this file again. */
#if defined(FIXPIPE_GLEXT_IS_DECLARED) && !defined(FIXPIPE_AFTER_GLAD) && !defined(__glext_h_) && \\
    !defined(__gl_glext_h_)
#if defined(__has_include_next) && !defined(FIXPIPE_NO_SYSTEM_GLEXT)
#pragma GCC system_header
#if __has_include_next(<GL/glext.h>)
#include_next <GL/glext.h>
#undef GL_ARB_imaging
#endif
#endif
#ifndef __glext_h_
#define __glext_h_ 1
#endif
#ifndef __gl_glext_h_
#define __gl_glext_h_ 1
#endif
#endif
"""


def _declarations(function: Function, feature: Feature) -> list[str]:
    prototype = (
        f"FIXPIPE_API {declare(function.result, 'GLAPIENTRY')} {function.name}({function.parameter_list});"
    )
    pointer = (
        f"typedef {function.result} (GLAPIENTRYP PFN{function.name.upper()}PROC)({function.parameter_list});"
    )
    if feature.name in VERSIONS[:2]:
        lines = [prototype]
    elif feature.name in IN_GL_H or function.name in ALWAYS_DECLARED:
        lines = [pointer, prototype]
    else:
        lines = [pointer, "#ifdef GL_GLEXT_PROTOTYPES", prototype, "#endif"]
    return [f"#ifndef {function.name}", *lines, "#endif"]


def _body(api: Api, features: list[Feature], defined: set[str]) -> str:
    functions = {function.name: function for function in api.functions}
    lines = ["#ifdef __cplusplus", 'extern "C" {', "#endif"]
    for feature in features:
        lines += ["", f"#define {feature.name} 1"]
        lines += [
            f"#define {name} {api.registry.enums[name]}" for name in feature.enums if name not in defined
        ]
        defined.update(feature.enums)
        for name in filter(functions.__contains__, feature.functions):
            lines += _declarations(functions[name], feature)
    return "\n".join([*lines, "", "#ifdef __cplusplus", "}", "#endif", ""])


def public_headers(api: Api) -> dict[str, str]:
    defined: set[str] = set()
    top = f"{BANNER}\n/* clang-format off */"
    core = _body(api, [feature for feature in api.features if feature.name in IN_GL_H], defined)
    rest = _body(api, [feature for feature in api.features if feature.name not in IN_GL_H], defined)
    return {
        "gl.h": "\n".join([top, GL_H_START, core, GL_H_END]),
        "glext.h": "\n".join([top, GLEXT_H_START, rest, GLEXT_H_END]),
    }
