"""Writes include/GL/fixpipe_prefix.h, which gives the gl* and glu* functions other names in the linker."""
from .commands import Api
from .glu import read_glu
from .public_headers import ALWAYS_DECLARED, IN_GL_H, renames
from .tables import BANNER

START = """\
/* Makes the linker know glBegin as fixpipe_glBegin, and so on, whichever header declares it. gl.h includes
 * this under Emscripten and where FIXPIPE_PREFIX_GL is defined. A name that is a macro is a loader's. */
#ifndef FIXPIPE_PREFIX_H
#define FIXPIPE_PREFIX_H

#ifdef _WIN32
#error "FIXPIPE_PREFIX_GL is not available on Windows"
#endif
"""


def prefix_header(api: Api, glu_header: str) -> str:
    in_gl_h = {name for feature in api.features if feature.name in IN_GL_H for name in feature.functions}
    in_gl_h.update(ALWAYS_DECLARED)
    names = [function.name for function in api.functions]
    lines = [
        f"{BANNER}\n/* clang-format off */",
        START,
        *renames([name for name in names if name in in_gl_h]),
        *renames([function.name for function in read_glu(glu_header)]),
        "\n#endif\n",
        "/* Without prototypes, these names may be the program's own pointers. */",
        "#if defined(GL_GLEXT_PROTOTYPES) && !defined(FIXPIPE_PREFIX_GLEXT)",
        "#define FIXPIPE_PREFIX_GLEXT\n",
        *renames([name for name in names if name not in in_gl_h]),
        "\n#endif\n",
    ]
    return "\n".join(lines)
