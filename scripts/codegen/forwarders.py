"""Writes the drop-in's forwarders: for every GL function, one that picks fixpipe or the real driver."""
import sys
from pathlib import Path

from .commands import Api, read_api
from .files import TABLES, write
from .missing_enums import missing_enums_source
from .passing import passed_like
from .registry import Function, read_registry
from .tables import c_file

ENDS_A_FRAME = {"glFlush", "glFinish"}


def _forwarder(index: int, function: Function, own_name: str, needs: str) -> str:
    result = passed_like(function.result)
    parameters = ", ".join(f"{passed_like(p.type)} a{i}" for i, p in enumerate(function.parameters)) or "void"
    arguments = ", ".join(f"a{i}" for i in range(len(function.parameters)))
    give, nothing = ("", "") if result == "void" else ("return ", " return 0;")
    refusal = f"fp_refuse({index});{nothing}"
    legacy = f"{give}({result}){own_name}({arguments});" if own_name else refusal
    if needs:
        legacy = f"if (fp_thread_has({needs})) {legacy} else {{ {refusal} }}"
    if own_name in ENDS_A_FRAME:
        legacy = f"fp_end_unswapped_frame(); {legacy}"
    return (
        f"static {result} GLAPIENTRY forward_{function.name}({parameters}) {{ if (fp_real_procs) "
        f"{give}(({result} (GLAPIENTRY *)({parameters}))fp_real_procs[{index}])({arguments}); "
        f"else {{ {legacy} }} }}"
    )


def forwarders_source(api: Api) -> str:
    own = {command.function.name for command in api.commands}
    functions = sorted(api.registry.functions.values(), key=lambda function: function.name)
    lines = ['#include "dropin/dispatch.h"', '#include "gl/state/features.h"', "#include <stdint.h>", ""]
    for index, function in enumerate(functions):
        own_name = next((name for name in (function.name, function.alias) if name in own), "")
        lines.append(_forwarder(index, function, own_name, api.function_needs.get(own_name, "")))
    return c_file(
        [
            *lines,
            "const fp_forwarder fp_forwarders[] = {",
            *(f'    {{"{f.name}", (fixpipe_proc)forward_{f.name}}},' for f in functions),
            "};",
            f"const size_t fp_forwarder_count = {len(functions)};",
            f'_Static_assert({len(functions)} <= FP_MAX_FORWARDERS, "gl.xml has grown");',
        ]
    )


if __name__ == "__main__":
    gl_xml, output = map(Path, sys.argv[1:])
    whole = read_api(read_registry(gl_xml), TABLES)
    sources = {output.name: forwarders_source(whole), "missing_enums.c": missing_enums_source(whole)}
    write(output.parent, sources)
