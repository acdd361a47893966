"""Generates the functions and enum names that scene files can use (src/cli/scene/functions.h)."""
import argparse
import re
from pathlib import Path

from .commands import Api, read_api
from .passing import passed_like
from .registry import Function, Parameter, read_registry
from .state import Table, read_state
from .tables import c_file

# The plain C type that each of a scene's types is passed like.
TYPES = {
    "VOID": "void",
    "BYTE": "int8_t",
    "UBYTE": "uint8_t",
    "SHORT": "int16_t",
    "USHORT": "uint16_t",
    "INT": "int32_t",
    "UINT": "uint32_t",
    "LONG": "intptr_t",
    "FLOAT": "float",
    "DOUBLE": "double",
}

# The first pattern that matches a function's name gives its role.
ROLES = {
    "VERTEX": r"glVertex[234].*|glArrayElement|glEval(Coord|Point).*",
    "BRACKET": r"glBegin|glEnd|glNewList|glEndList",
    "CALL_LIST": r"glCallLists?",
    "LIST_BASE": r"glListBase",
    "DRAW": r"gl(Multi)?Draw(Arrays|(Range)?Elements)",
    "ARRAY_STATE": r"gl\w+Pointer|gl\w+Client(State|Attrib)|glInterleavedArrays|glBufferData|glDeleteBuffers",
    "OUTPUT_BUFFER": r"gl(Feedback|Select)Buffer",
    "SWITCH": r"glEnable|glDisable",
    "IMAGE": r"gl\w*Tex(Sub)?Image[123]D|gl(Draw|Read|Copy)Pixels|glBitmap",
    "MESH": r"glEvalMesh[12]",
    "RANGE": r"gl(Gen|Delete)Lists",
    "PLAIN": r".*",
}

# How far a pointer reaches where gl.xml gives no plain length. The patterns match "function.parameter".
EXTENTS = {
    "UNUSABLE": r"glGet\w*Pointerv\..*|glShaderSource\.string|gl\w+Location\.name|glUniform\w+\.value",
    "ARRAY": r".*\.pointer",
    "INDICES": r".*\.indices",
    "LISTS": r"glCallLists\..*",
    "MAP": r"glMap[12][fd]\..*",
    "TEXTURE": r"glGet(Compressed)?TexImage\..*",
    "PIXELS": r".*\.pixels|glBitmap\..*|gl(Get)?PolygonStipple\..*",
    "QUERY": r"glGet.*",
    "VECTORS": r"glProgram\w+Parameters4fvEXT\..*",
    "PNAME": r".*\.params",
}

NULLABLE = r"gl(Compressed)?TexImage[123]D|glBufferData|glBitmap"

# A name alone is a GLdouble; "<" marks an array that is read, ">" a number that is written.
MATRICES = "model<GLdouble<16 proj<GLdouble<16 viewport<GLint<4"
GLU = [
    ("void", "gluLookAt", "eyeX eyeY eyeZ centerX centerY centerZ upX upY upZ"),
    ("void", "gluOrtho2D", "left right bottom top"),
    ("void", "gluPerspective", "fovy aspect zNear zFar"),
    ("void", "gluPickMatrix", "x y width height viewport<GLint<4"),
    ("GLint", "gluProject", f"objX objY objZ {MATRICES} winX> winY> winZ>"),
    ("GLint", "gluUnProject", f"winX winY winZ {MATRICES} objX> objY> objZ>"),
]


def glu_parameter(text: str) -> Parameter:
    if "<" in text:
        name, base, length = text.split("<")
        return Parameter(name, f"const {base} *", base, length)
    if text.endswith(">"):
        return Parameter(text[:-1], "GLdouble *", "GLdouble", "1")
    return Parameter(text, "GLdouble", "GLdouble", "")


def callable_functions(api: Api) -> dict[str, Function]:
    """Every name that a scene may call. An extension's name stands for the command that it aliases."""
    offered = {name: api.registry.functions[name] for feature in api.features for name in feature.functions}
    functions = {name: offered.get(function.alias, function) for name, function in offered.items()}
    for result, name, parameters in GLU:
        functions[name] = Function(name, result, tuple(map(glu_parameter, parameters.split())), "")
    return dict(sorted(functions.items()))


def gl21_commands(api: Api) -> dict[str, Function]:
    """They follow the scenes' functions in the table, for the fuzzer."""
    own = [command.function for command in api.commands]
    return {function.name: function for function in api.gl21_functions if function in own}


def first_match(patterns: dict[str, str], text: str) -> str:
    for key, pattern in patterns.items():
        if re.fullmatch(pattern, text):
            return key
    raise SystemExit(f"scene_calls.py has no rule for {text}")


def scene_type(base: str) -> str:
    return "FP_SCENE_" + first_match(TYPES, passed_like(base))


def extent(function: Function, parameter: Parameter) -> tuple[str, int]:
    names = [other.name for other in function.parameters]
    if not parameter.is_pointer:
        return "NUMBER", 0
    if parameter.type.count("*") == 1 and parameter.length.isdigit():
        return "FIXED", int(parameter.length)
    if parameter.type.count("*") == 1 and parameter.length in names:
        return "COUNTED", names.index(parameter.length)
    return first_match(EXTENTS, f"{function.name}.{parameter.name}"), 0


def parameter_row(function: Function, parameter: Parameter) -> str:
    kind, length = extent(function, parameter)
    flags = {
        "is_enum": parameter.type == "GLenum",
        "is_output": parameter.is_pointer and "const" not in parameter.type,
        "may_be_null": parameter.is_pointer and bool(re.fullmatch(NULLABLE, function.name)),
    }
    element = "FP_SCENE_ADDRESS" if parameter.type.count("*") == 2 else scene_type(parameter.base)
    fields = [f'"{parameter.name}"', element, f"FP_EXTENT_{kind}", str(length)]
    return "{" + ", ".join(fields + [str(flag).lower() for flag in flags.values()]) + "}"


def _converted(value: str, c_type: str) -> str:
    """A GLhandleARB is a pointer on macOS, which no cast joins with a double."""
    return f"(uintptr_t){value}" if c_type == "GLhandleARB" else value


def invoker_body(function: Function) -> str:
    types = ", ".join(parameter.type for parameter in function.parameters) or "void"
    arguments = ", ".join(
        f"a[{i}].pointer" if p.is_pointer else f"({p.type}){_converted(f'a[{i}].number', p.type)}"
        for i, p in enumerate(function.parameters)
    )
    call = f"(({function.result} (GLAPIENTRY *)({types}))proc)({arguments})"
    call = _converted(call, function.result)
    return f"(void)a; return {call};" if has_number_result(function) else f"(void)a; {call}; return 0;"


def has_number_result(function: Function) -> bool:
    return function.result != "void" and "*" not in function.result


def _enum_values(api: Api, state: list[Table]) -> list[int]:
    """With those that have only a row of state and no name, such as GL_CLIP_PLANE0+7."""
    sums = [row.name.split("+") for table in state for row in table.rows if "+" in row.name]
    unnamed = {int(api.enums[name], 0) + int(offset) for name, offset in sums if name in api.enums}
    return sorted({int(value, 0) for value in api.enums.values()} | unnamed)


def source(api: Api, state: list[Table]) -> str:
    invokers: dict[str, int] = {}
    lists: dict[str, int] = {}
    rows = []
    for name, function in (callable_functions(api) | gl21_commands(api)).items():
        invoker = invokers.setdefault(invoker_body(function), len(invokers))
        parameters = ", ".join(parameter_row(function, parameter) for parameter in function.parameters)
        listed = f"parameters_{lists.setdefault(parameters, len(lists))}" if parameters else "NULL"
        result = scene_type(function.result if has_number_result(function) else "void")
        rows.append(
            f'    {{"{name}", "{function.name}", FP_ROLE_{first_match(ROLES, function.name)}, {result}, '
            f"{len(function.parameters)}, {listed}, invoke_{invoker}}},"
        )
    values = _enum_values(api, state)
    enums = sorted(api.enums.items()) + sorted(api.gl21_enums.items())
    signature = "(fp_scene_proc proc, const fp_scene_argument *a)"
    lines = ['#include "cli/scene/functions.h"', "", "#include <GL/gl.h>", "#include <stdint.h>", ""]
    lines += [f"static double invoke_{i}{signature} {{ {body} }}" for body, i in invokers.items()]
    lines += [f"static const fp_scene_parameter parameters_{i}[] = {{{row}}};" for row, i in lists.items()]
    lines += ["const fp_scene_function fp_scene_functions[] = {", *rows, "};"]
    lines += [f"const size_t fp_scene_function_count = {len(callable_functions(api))};"]
    lines += [f"const size_t fp_gl21_function_count = {len(rows)};"]
    lines += ["const fp_scene_enum fp_scene_enums[] = {"]
    lines += [f'    {{"{name}", {value}}},' for name, value in enums]
    lines += ["};", f"const size_t fp_scene_enum_count = {len(api.enums)};"]
    lines += [f"const size_t fp_gl21_enum_count = {len(enums)};"]
    lines += [f"const unsigned fp_scene_enum_values[] = {{{', '.join(map(hex, values))}}};"]
    lines += [f"const size_t fp_scene_enum_value_count = {len(values)};"]
    return c_file(lines)


def main() -> None:
    parser = argparse.ArgumentParser(prog="codegen.scene_calls", description=__doc__)
    parser.add_argument("gl_xml", type=Path)
    parser.add_argument("tables", type=Path)
    parser.add_argument("output", type=Path)
    args = parser.parse_args()
    args.output.write_text(source(read_api(read_registry(args.gl_xml), args.tables), read_state(args.tables)))


if __name__ == "__main__":
    main()
