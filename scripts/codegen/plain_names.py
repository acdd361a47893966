"""Writes the web drop-in's functions with GL's own names, for code that has not seen fixpipe's headers.

Each leads to fixpipe's, or says that there is none. Left undefined, it would be Emscripten's. A program may
have pointers under the names of glext.h, so those are in a file that it need not link.
"""
import sys
from pathlib import Path

from .commands import Api, read_api
from .files import TABLES, write
from .glu import read_glu
from .passing import passed_like
from .public_headers import IN_GL_H, renames
from .registry import Function, declare, read_registry
from .tables import BANNER, c_file

# Emscripten has these of GLES, so programs that were ported to it use them.
WITH_FLOATS = {f"{name}f": name for name in ("glClearDepth", "glDepthRange", "glFrustum", "glOrtho")}
INCLUDES = ['#include "dropin/web/web.h"', "#include <GL/gl.h>", "#include <stdint.h>", ""]


def _definition(function: Function, name: str, own_name: str) -> str:
    result = passed_like(function.result)
    types = [passed_like(parameter.type) for parameter in function.parameters]
    parameters = ", ".join(f"{c_type} a{i}" for i, c_type in enumerate(types)) or "void"
    arguments = ", ".join(f"a{i}" for i in range(len(types)))
    if own_name:
        body = f"{'' if result == 'void' else 'return '}({result}){own_name}({arguments});"
    else:
        body = f'static bool has_said; fp_web_refuse("{function.name}", &has_said);'
        body += "" if result == "void" else " return 0;"
    return f"{result} {name}({parameters}) {{ {body} }}"


def _plain(function: Function, own_name: str) -> str:
    """The headers have taken the name in C, so only the linker sees it. Emscripten defines a few too."""
    definition = _definition(function, f"plain_{function.name}", own_name)
    return f'__attribute__((weak)) {definition.partition(" {")[0]} __asm__("{function.name}");\n{definition}'


def _plain_glu(glu_header: str) -> str:
    lines = ["#include <GL/glu.h>", ""]
    for function in read_glu(glu_header):
        head = f"{function.result}plain_{function.name}({function.parameter_list})"
        lines += [f'{head} __asm__("{function.name}");', f"{head} {function.call(function.name)}"]
    return c_file(lines)


def _aliases(functions: list[Function], own_names: dict[str, str]) -> str:
    lines = ['#include "dropin/web/aliases.h"', *INCLUDES]
    others = [function for function in functions if own_names[function.name] not in ("", function.name)]
    lines += [f"static {_definition(f, f'alias_{f.name}', own_names[f.name])}" for f in others]
    lines += ["const fp_named_proc fp_web_aliases[] = {"]
    lines += [f'    {{"{f.name}", (fixpipe_proc)alias_{f.name}}},' for f in others]
    return c_file([*lines, "};", f"const size_t fp_web_alias_count = {len(others)};"])


def _prototypes(functions: list[Function]) -> str:
    lines = [BANNER, "/* fixpipe's functions beyond gl.h, for glew.h. */", "#ifndef FIXPIPE_AFTER_OTHER_GL"]
    lines += [*renames([f.name for f in functions]), "#ifdef __cplusplus", 'extern "C" {', "#endif"]
    lines += [
        f"#ifndef {f.name}\n{declare(f.result, f.name)}({f.parameter_list});\n#endif" for f in functions
    ]
    return "\n".join([*lines, "#ifdef __cplusplus", "}", "#endif", "#endif", ""])


def _glew_variables(api: Api) -> str:
    """Emscripten's glew.h has all the versions that fixpipe shows."""
    lines = [BANNER, "/* GLEW's variables for the versions and extensions that Emscripten's glew.h lacks. */"]
    for name in (feature.name for feature in api.registry.features.values() if feature.is_desktop):
        variable = name.replace("GL_", "GLEW_", 1)
        value = "0" if name.startswith("GL_VERSION_") else f'glewGetExtension("{name}")'
        if name != "GL_VERSION_1_0":
            lines += [f"#ifndef {variable}", f"#define {variable} {value}", "#endif"]
    return "\n".join([*lines, ""])


def sources(api: Api, glu_header: str) -> dict[str, str]:
    own = {function.name for function in api.functions + api.gl21_functions}
    functions = sorted(api.registry.functions.values(), key=lambda function: function.name)
    own_names = {
        f.name: next((name for name in (f.name, f.alias, WITH_FLOATS.get(f.name, "")) if name in own), "")
        for f in functions
    }
    features = [api.registry.features[name] for name in (*IN_GL_H, "GL_ARB_imaging")]
    in_gl_h = {name for feature in features for name in feature.functions}

    def plain(is_in_gl_h: bool) -> str:
        chosen = [function for function in functions if (function.name in in_gl_h) == is_in_gl_h]
        quiet = '#pragma GCC diagnostic ignored "-Wunused-parameter"'
        return c_file([*INCLUDES, quiet, *(_plain(f, own_names[f.name]) for f in chosen)])

    return {
        "plain_gl.c": plain(True),
        "plain_glext.c": plain(False),
        "plain_glu.c": _plain_glu(glu_header),
        "aliases.c": _aliases(functions, own_names),
        "include/GL/fixpipe_prototypes.h": _prototypes([f for f in functions if f.name in own - in_gl_h]),
        "include/GL/fixpipe_glew_variables.h": _glew_variables(api),
    }


if __name__ == "__main__":
    gl_xml, glu_h, output = map(Path, sys.argv[1:])
    write(output, sources(read_api(read_registry(gl_xml), TABLES), glu_h.read_text()))
