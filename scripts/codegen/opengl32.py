"""Writes the functions of GL 1.1 that the drop-in's opengl32.dll exports."""
import sys
from pathlib import Path

from .files import write
from .registry import VERSIONS, Function, Registry, declare, read_registry
from .tables import c_file

HAND_WRITTEN = {"glGetString"}


def _export(index: int, function: Function) -> str:
    """A thread that has never had a context has neither pointer. Its calls do nothing, as the system's do."""
    name, parameters = f"fp_export_{function.name}", function.parameter_list
    arguments = ", ".join(parameter.name for parameter in function.parameters)
    call = f"((__typeof__({function.name}) *)fp_forwarders[{index}].proc)({arguments});"
    body = call if function.result == "void" else f"return {call} return 0;"
    return (
        f"__typeof__({function.name}) {name};\n{declare(function.result, 'GLAPIENTRY')} {name}({parameters}) "
        f"{{ if (fp_real_procs || fp_thread_context) {body} }}"
    )


def exports_source(registry: Registry) -> str:
    names = {name for version in VERSIONS[:2] for name in registry.features[version].functions} - HAND_WRITTEN
    # The order of fp_forwarders.
    numbered = enumerate(sorted(registry.functions))
    return c_file(
        [
            '#include "dropin/dispatch.h"',
            '#include "gl/context/context.h"',
            "",
            *(_export(index, registry.functions[name]) for index, name in numbered if name in names),
        ]
    )


if __name__ == "__main__":
    gl_xml, output = map(Path, sys.argv[1:])
    write(output.parent, {output.name: exports_source(read_registry(gl_xml))})
