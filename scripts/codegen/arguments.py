"""How a GL function's parameters become its handler's arguments. docs/architecture.md lists the forms."""
import re
from collections.abc import Callable
from dataclasses import dataclass

from .registry import Function, Parameter
from .tables import TableError

TYPE_ENUMS = {
    "GLboolean": "FP_BOOLEAN",
    "GLint": "GL_INT",
    "GLuint": "GL_UNSIGNED_INT",
    "GLushort": "GL_UNSIGNED_SHORT",
    "GLfloat": "GL_FLOAT",
    "GLdouble": "GL_DOUBLE",
}


@dataclass(frozen=True)
class Argument:
    name: str
    type: str
    value: str  # the C expression that the entry point passes
    before: str = ""  # statements that come first
    reads: str = ""  # a pointer that the entry point itself dereferences
    keep: str = ""  # how a display list copies what the argument points to


def split_arguments(text: str) -> list[str]:
    return [part.strip() for part in re.findall(r"(?:[^,(]|\([^)]*\))+", text)]


def _named(function: Function, name: str) -> Parameter:
    for parameter in function.parameters:
        if parameter.name == name:
            return parameter
    raise TableError(f"{function.name} has no parameter {name}")


def _vector(function: Function, normalized: bool) -> list[Argument]:
    numbers = [p for p in function.parameters if p.base != "GLenum" and p.name != "index"]
    first = numbers[0]
    if first.is_pointer:
        parts = [f"{first.name}[{i}]" for i in range(int(first.length))]
    else:
        parts = [parameter.name for parameter in numbers]
    scaled = normalized and first.base not in ("GLfloat", "GLdouble")
    parts = [f"fp_unit_from_{first.base[2:]}({part})" if scaled else f"(float){part}" for part in parts]
    value = ", ".join(parts + ["0", "0", "0", "1"][len(parts) :])
    return [Argument("value", "fp_vec4", f"(fp_vec4){{{value}}}", reads=first.name * first.is_pointer)]


def _doubles(function: Function, name: str) -> list[Argument]:
    source = _named(function, name)
    keep = f"fp_list_keep(ctx, {name}, {source.length}, sizeof(double))"
    if source.base == "GLdouble":
        return [Argument(name, "const double *", name, reads=name, keep=keep)]
    widen = f"double wide[{source.length}]; for (int i = 0; i < {source.length}; i++) wide[i] = {name}[i];"
    return [Argument(name, "const double *", "wide", before=widen, reads=name, keep=keep)]


def _parameter(function: Function) -> list[Argument]:
    source = function.parameters[-1]
    address, is_vector = (source.name, "true") if source.is_pointer else (f"&{source.name}", "false")
    read = f"fp_read_parameter(pname, {TYPE_ENUMS[source.base]}, {address}, {is_vector})"
    return [
        Argument(
            "parameter",
            "const fp_parameter *",
            "&parameter",
            before=f"const fp_parameter parameter = {read};",
            reads=source.name * source.is_pointer,
            keep="fp_list_keep(ctx, parameter, 1, sizeof *parameter)",
        )
    ]


def _result(function: Function) -> list[Argument]:
    out = function.parameters[-1]
    answer = f"(fp_result){{{out.name}, {TYPE_ENUMS[out.base]}}}"
    return [Argument("result", "fp_result", answer, reads=out.name)]


def _typed(function: Function, name: str, is_read: bool = True) -> list[Argument]:
    source = _named(function, name)
    pointer = "const void *" if source.type.startswith("const") else "void *"
    kind = Argument("type", "GLenum", TYPE_ENUMS[source.base])
    return [kind, Argument(name, pointer, name, reads=name * is_read)]


def _copy(function: Function, name: str, count: str) -> list[Argument]:
    source = _named(function, name)
    size = "1" if source.base == "void" else f"sizeof({source.base})"
    return [Argument(name, source.type, name, keep=f"fp_list_keep(ctx, {name}, {count}, {size})")]


def _image(_: Function, *fields: str) -> list[Argument]:
    """fields: dimensions, width, height, depth, format, type, pixels."""
    value = f"&(fp_client_image){{{', '.join(fields)}, NULL}}"
    return [Argument("image", "const fp_client_image *", value, keep="fp_list_keep_image(ctx, image)")]


CONVERTERS: dict[str, Callable[..., list[Argument]]] = {
    "vector": lambda function: _vector(function, normalized=False),
    "normalized": lambda function: _vector(function, normalized=True),
    "doubles": _doubles,
    "parameter": _parameter,
    "result": _result,
    "typed": _typed,
    "typed_offset": lambda function, name: _typed(function, name, is_read=False),
    "copy": _copy,
    "image": _image,
}


def _plain(function: Function, text: str) -> Argument:
    if element := re.fullmatch(r"(\w+)\[(\d)\]", text):
        return Argument(element[1] + element[2], _named(function, element[1]).base, text, reads=element[1])
    if re.fullmatch(r"-?\d+|true|false|(GL|FP)_\w+", text):
        return Argument("", "", text)
    return Argument(text, _named(function, text).type, text)


def convert(function: Function, text: str) -> list[Argument]:
    """The arguments that one expression of a table row stands for. A constant has no name or type."""
    if call := re.fullmatch(r"(\w+)\((.*)\)", text):
        if call[1] not in CONVERTERS:
            raise TableError(f"no converter is called {call[1]}")
        return CONVERTERS[call[1]](function, *split_arguments(call[2]))
    label, _, value = text.rpartition("=")
    argument = _plain(function, value)
    if label:
        return [Argument(label, argument.type, argument.value, reads=argument.reads)]
    return [argument]
