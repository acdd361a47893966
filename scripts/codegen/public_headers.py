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
#if defined(_WIN32) && !defined(FIXPIPE_STATIC)
#define FIXPIPE_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define FIXPIPE_API __attribute__((visibility("default")))
#else
#define FIXPIPE_API
#endif
#endif
#ifndef GLAPI
#define GLAPI FIXPIPE_API
#endif
/* Spelt as <windows.h> spells them, so that it may come later. */
#ifdef _WIN32
#ifndef WINAPI
#define WINAPI __stdcall
#endif
#ifndef APIENTRY
#define APIENTRY WINAPI
#endif
#ifndef GLAPIENTRY
#define GLAPIENTRY __stdcall
#endif
#elif !defined(GLAPIENTRY)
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

/* FIXPIPE_GL21, defined for the whole program, hands fixpipe what lies beyond OpenGL 1.5 too. The functions
 * are then declared, unless FIXPIPE_NO_PROTOTYPES leaves their names free for a program's own pointers. */
#ifdef FIXPIPE_GL21
#ifndef FIXPIPE_GL21_NAMES
#define FIXPIPE_GL21_NAMES 1
#endif
#if !defined(GL_GLEXT_PROTOTYPES) && !defined(FIXPIPE_NO_PROTOTYPES)
#define GL_GLEXT_PROTOTYPES 1
#endif
#define fixpipe_get_proc_address fixpipe_get_gl21_proc_address
#endif

#ifdef __cplusplus
extern "C" {
#endif
/* Gives the contexts that are made from now on all that fixpipe has beyond OpenGL 1.5. FIXPIPE_GL21 calls it
 * before main. Any thread. */
FIXPIPE_API void fixpipe_enable_gl21(void);
/* What fixpipe_get_proc_address stands for under FIXPIPE_GL21: it finds the functions beyond 1.5 too. */
FIXPIPE_API void (*fixpipe_get_gl21_proc_address(const char *name))(void);
#ifdef __cplusplus
}
#endif

#if defined(FIXPIPE_GL21) && defined(_MSC_VER)
static void __cdecl fixpipe_enable_gl21_at_start(void)
{
    fixpipe_enable_gl21();
}
/* The C runtime calls what is in this section before a program's constructors, which are in .CRT$XCU. */
#pragma section(".CRT$XCT", read)
#ifdef __cplusplus
extern "C"
#endif
__declspec(allocate(".CRT$XCT")) __declspec(selectany)
void (__cdecl *fixpipe_gl21_constructor)(void) = fixpipe_enable_gl21_at_start;
#ifdef _M_IX86
#pragma comment(linker, "/include:_fixpipe_gl21_constructor")
#else
#pragma comment(linker, "/include:fixpipe_gl21_constructor")
#endif
#elif defined(FIXPIPE_GL21)
/* The first priority that is open to programs: their own constructors may call GL. */
__attribute__((constructor(101))) static void fixpipe_enable_gl21_at_start(void)
{
    fixpipe_enable_gl21();
}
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
/* The very types of Khronos's khrplatform.h: where int and long are both 32 bits, they still differ. */
#ifdef _WIN64
typedef ptrdiff_t GLintptr;
typedef ptrdiff_t GLsizeiptr;
#else
typedef long GLintptr;
typedef long GLsizeiptr;
#endif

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
typedef GLintptr GLintptrARB;
typedef GLsizeiptr GLsizeiptrARB;
#endif
"""

GLEXT_H_END = """\
#endif

#ifdef FIXPIPE_GL21_NAMES
#include "fixpipe_gl21.h"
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

GL21_H_START = """\
/* What FIXPIPE_GL21 adds to glext.h, which includes this. The linker knows these functions as fixpipe_gl*,
 * so that a program without the switch reaches its host's. On Windows, whose opengl32 exports none of them,
 * they keep their names. A name that is a macro is a loader's. */
#ifndef FIXPIPE_GLEXT_H
#include "glext.h"
#elif defined(FIXPIPE_GL21_NAMES) && !defined(FIXPIPE_GL21_H)
#define FIXPIPE_GL21_H
"""

# Types that the system's glext.h defines inside these extensions, and so leaves out after ours.
EXTENSION_TYPES = {
    "GL_ARB_half_float_pixel": ["typedef unsigned short GLhalfARB;"],
    "GL_ARB_shader_objects": [
        "#ifdef __APPLE__",
        "typedef void *GLhandleARB;",
        "#else",
        "typedef unsigned int GLhandleARB;",
        "#endif",
        "typedef char GLcharARB;",
    ],
}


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
    lines = ["#ifdef __cplusplus", 'extern "C" {', "#endif"]
    for feature in features:
        lines += ["", f"#define {feature.name} 1"]
        lines += [
            f"#define {name} {api.registry.enums[name]}" for name in feature.enums if name not in defined
        ]
        defined.update(feature.enums)
        if feature.name in EXTENSION_TYPES:
            lines += ["#ifndef FIXPIPE_AFTER_GLAD", *EXTENSION_TYPES[feature.name], "#endif"]
        for name in feature.functions:
            if name not in defined or feature in api.features:
                lines += _declarations(api.registry.functions[name], feature)
        defined.update(feature.functions)
    return "\n".join([*lines, "", "#ifdef __cplusplus", "}", "#endif", ""])


def renames(names: list[str]) -> list[str]:
    return [f"#ifndef {name}\n#pragma redefine_extname {name} fixpipe_{name}\n#endif" for name in names]


def _gl21_body(api: Api, defined: set[str]) -> list[str]:
    return [
        "#if defined(GL_GLEXT_PROTOTYPES) && !defined(_WIN32)",
        *renames([function.name for function in api.gl21_functions]),
        "#endif\n",
        "#ifndef FIXPIPE_AFTER_OTHER_GL\n",
        _body(api, api.gl21_features, defined),
        "#endif\n\n#endif\n",
    ]


def public_headers(api: Api) -> dict[str, str]:
    defined: set[str] = set()
    top = f"{BANNER}\n/* clang-format off */"
    core = _body(api, [feature for feature in api.features if feature.name in IN_GL_H], defined)
    rest = _body(api, [feature for feature in api.features if feature.name not in IN_GL_H], defined)
    return {
        "gl.h": "\n".join([top, GL_H_START, core, GL_H_END]),
        "glext.h": "\n".join([top, GLEXT_H_START, rest, GLEXT_H_END]),
        "fixpipe_gl21.h": "\n".join([top, GL21_H_START, *_gl21_body(api, defined)]),
    }
