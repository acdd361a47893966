"""Writes what libGL.so.1, libEGL.so.1 and libfixpipe-dropin export: all of GL, GLX, EGL and GLU."""
import sys
from pathlib import Path

from .files import write
from .glu import read_glu
from .passing import passed_like
from .registry import Function, read_registry
from .tables import c_file

# Other libGLs export these too, though Khronos does not list them. A program that names one must still load.
UNLISTED = """BindANCCaptureStreamBufferNVX BindTransformFeedbackEXT BufferDataSysmem ClientWaitSyncValueuiNVX
    Color3x CompressedTexImage3DNV CompressedTexSubImage3DNV CopyTexSubImage3DNV DebugMessageCallbackOES
    DebugMessageControlOES DebugMessageInsertOES DeleteTransformFeedbacksEXT DevtoolsCorrelationIdNVX
    DevtoolsInvokeStreamedCallbackNVX DrawMeshNV FenceValueuiNVX FramebufferTextureLayerNV
    GenTransformFeedbacksEXT GetCompressedTexImageNV GetDebugMessageLogOES GetNamedBufferParameteri64vEXT
    GetObjectLabelOES GetObjectPtrLabelOES GetPointervOES GetQueryObjectui64vNV GetSyncv64NVX GetTexImageNV
    GetTexLevelParameterfvNV GetTexLevelParameterivNV GetVideoCaptureANCStreamivNVX GpuSyncAcquireNVX
    GpuSyncCreateNVX GpuSyncDestroyNVX GpuSyncReleaseNVX IsTransformFeedbackEXT LoadTransformEXT
    MultTransformEXT MultiTexCoord1x MultiTexCoord1xv MultiTexCoord2x MultiTexCoord2xv MultiTexCoord3x
    MultiTexCoord3xv MultiTexCoord4xv NVENCInterOpFunctionNVX ObjectLabelOES ObjectPtrLabelOES
    PatchParameterfvEXT PatchParameterfvNV PatchParameteriNV PauseTransformFeedbackEXT PopDebugGroupOES
    PrimitiveRestart PushDebugGroupOES QueryCounterNV ResumeTransformFeedbackEXT TexImage3DNV TexSubImage3DNV
    ValidBackBufferHintAutodesk WaitSyncValueuiNVX WindowBackBufferHintAutodesk XAllocateMemoryNV
    XFreeMemoryNV XGetDriverConfig XGetRefreshRateSGI XGetScreenDriver""".split()
EXPORT = '__attribute__((visibility("default")))'
QUIET = '#pragma GCC diagnostic ignored "-Wmissing-prototypes"'


def _alias(name: str, target: str) -> str:
    """In C, fixpipe's headers have taken the name for fixpipe's own function."""
    return (
        f'{EXPORT} __typeof__({target}) export_{name} __asm__("{name}") __attribute__((alias("{target}")));'
    )


def _gl(names: list[str]) -> str:
    return c_file(
        ['#include "dropin/forwarders.c"', "", *(_alias(name, f"forward_{name}") for name in names)]
    )


def _jump(function: Function, target: str) -> str:
    result, *types = map(passed_like, (function.result, *(p.type for p in function.parameters)))
    parameters = ", ".join(f"{c_type} a{i}" for i, c_type in enumerate(types)) or "void"
    arguments = ", ".join(f"a{i}" for i in range(len(types)))
    call = f"(({result} (*)({parameters})){target})({arguments});"
    return (
        f"{EXPORT} {result} {function.name}({parameters}) {{ {'' if result == 'void' else 'return '}{call} }}"
    )


def _glx(functions: list[Function], unlisted: list[str]) -> str:
    return c_file(
        [
            '#include "dropin/libgl/exports.h"',
            QUIET,
            f"fixpipe_proc fp_glx_procs[{len(functions)}];",
            *(_jump(function, f"fp_glx_procs[{index}]") for index, function in enumerate(functions)),
            "const fp_forwarder fp_glx_exports[] = {",
            *(f'    {{"{function.name}", (fixpipe_proc){function.name}}},' for function in functions),
            "};",
            f"const size_t fp_glx_export_count = {len(functions)};",
            "static intptr_t unlisted(void) { return 0; }",
            *(_alias(name, "unlisted") for name in unlisted),
        ]
    )


def _egl(functions: list[Function]) -> str:
    """Each looks its function up at its first call: libGL.so.1 may not have started when this is loaded."""
    return c_file(
        [
            '#include "dropin/libgl/exports.h"',
            QUIET,
            f"static _Atomic(fixpipe_proc) procs[{len(functions)}];",
            "static intptr_t missing(void) { return 0; }",
            "static fixpipe_proc find(int i, const char *name) {",
            "    if (!procs[i]) procs[i] = fixpipe_dropin_egl_proc(name);",
            "    return procs[i] ? procs[i] : (fixpipe_proc)missing;",
            "}",
            *(_jump(function, f'find({i}, "{function.name}")') for i, function in enumerate(functions)),
        ]
    )


def _glu(header: str) -> dict[str, str]:
    """libGL.so.1 holds GLU under other names, and libfixpipe-dropin gives it its own."""
    inner = ["#include <GL/glu.h>", QUIET, f"{EXPORT} const char fixpipe_dropin_mark = 1;"]
    outer = ["#undef FIXPIPE_PREFIX_GL", "#include <GL/glu.h>"]
    for function in read_glu(header):
        result, name, listed = function
        head = f"{EXPORT} {result}fixpipe_dropin_{name}({listed})"
        inner.append(f"{head} {function.call(name)}")
        outer.append(f"__attribute__((weak)) {head};")
        outer.append(f"{result}{name}({listed}) {function.call(f'fixpipe_dropin_{name}')}")
    return {"inner_glu.c": c_file(inner), "glu.c": c_file(outer)}


def sources(gl_xml: Path, glu_header: str) -> dict[str, str]:
    gl = read_registry(gl_xml).functions
    glx = read_registry(gl_xml.with_name("glx.xml")).functions
    unlisted = [name for name in (f"gl{end}" for end in UNLISTED) if name not in gl and name not in glx]
    egl = read_registry(gl_xml.with_name("egl.xml")).functions
    return {
        "gl.c": _gl(sorted(gl)),
        "glx.c": _glx(list(glx.values()), unlisted),
        "egl.c": _egl(list(egl.values())),
        **_glu(glu_header),
    }


if __name__ == "__main__":
    registry, glu_h, output = map(Path, sys.argv[1:])
    write(output, sources(registry, glu_h.read_text()))
