"""Writes a stand-in for every command that a host may have, for the mixed loader."""
import xml.etree.ElementTree as ElementTree
from itertools import accumulate
from pathlib import Path

from .passing import passed_like
from .registry import Function, Registry, declare
from .tables import c_file, c_header

HOST_APIS = {"gl", "glcore", "gles2"}
# Apple's headers make this a pointer, and the mixed loader is built there too.
WIDER = {"GLhandleARB": "intptr_t"}


def host_functions(registry: Registry, gl_xml: Path) -> list[Function]:
    root = ElementTree.parse(gl_xml).getroot()
    names = {
        command.attrib["name"]
        for feature in root.findall("feature") + root.findall("extensions/extension")
        if HOST_APIS & set(feature.get("supported", feature.get("api", "")).split("|"))
        for command in feature.findall("require/command")
    }
    return [registry.functions[name] for name in sorted(names)]


def _signature(function: Function) -> tuple[str, ...]:
    types = [function.result, *(parameter.type for parameter in function.parameters)]
    return tuple(WIDER.get(name, passed_like(name)) for name in types)


def _parameters(types: tuple[str, ...]) -> list[str]:
    return [declare(c_type, f"a{i}") for i, c_type in enumerate(types)]


def _define(head: str, signature: tuple[str, ...], parameters: list[str], call: str) -> str:
    statement = call if signature[0] == "void" else f"return {call}"
    return f"static {declare(signature[0], head)}({', '.join(parameters) or 'void'}) {{ {statement}; }}"


def _arguments(signature: tuple[str, ...]) -> list[str]:
    return [f"a{i}" for i in range(len(signature) - 1)]


def _forwarder(number: int, signature: tuple[str, ...]) -> str:
    result, types = signature[0], signature[1:]
    pointer = f"{result} (GLAPIENTRY *)({', '.join(types) or 'void'})"
    call = f"(({pointer})fp_host_turn(index))({', '.join(_arguments(signature))})"
    definition = _define(f"forward{number}", signature, [*_parameters(types), "int index"], call)
    return f"__attribute__((noinline)) {definition}"


def _stand_in(function: Function, number: int) -> str:
    signature = _signature(function)
    call = f"forward{number}({', '.join([*_arguments(signature), f'FP_HOST_{function.name}'])})"
    return _define(f"GLAPIENTRY mixed_{function.name}", signature, _parameters(signature[1:]), call)


def host_calls_header(functions: list[Function]) -> str:
    names = [f"    FP_HOST_{function.name}," for function in functions]
    lines = ["/* Sorted by name. */", "enum {", *names, "    FP_HOST_CALL_COUNT", "};"]
    return c_header("FP_GL_HOST_CALLS_H", lines)


def host_calls_source(functions: list[Function]) -> str:
    """One text and a switch, since tables of pointers would have to be relocated by every program."""
    numbers = {signature: i for i, signature in enumerate(dict.fromkeys(map(_signature, functions)))}
    starts = accumulate([0] + [len(function.name) + 1 for function in functions[:-1]])
    return c_file(
        [
            '#include "gl/api/host_procs.h"',
            "",
            "#include <stdint.h>",
            "",
            *(_forwarder(number, signature) for signature, number in numbers.items()),
            *(_stand_in(function, numbers[_signature(function)]) for function in functions),
            "const char *fp_host_call_name(int index) {",
            "    static const char names[] =",
            *(f'        "{function.name}\\0"' for function in functions),
            "    ;",
            f"    static const uint32_t starts[] = {{{', '.join(map(str, starts))}}};",
            "    return names + starts[index];",
            "}",
            "fixpipe_proc fp_host_stand_in(int index) {",
            "    switch (index) {",
            *(f"    case FP_HOST_{f.name}: return (fixpipe_proc)mixed_{f.name};" for f in functions),
            "    default: return 0;",
            "    }",
            "}",
        ]
    )
